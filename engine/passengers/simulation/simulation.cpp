#include "engine/passengers/simulation/simulation.h"

#include <cmath>

#include "engine/passengers/simulation/sweep.h"

namespace turnback {
namespace {

void add(Lateness& lateness, const Settings& settings, double passengers, double delay, bool gaveUp) {
    // Taking the larger penalty ensures that a longer delay never costs less. Otherwise the lower bound would not hold.
    const double penalty = std::max(delay > 30 ? settings.penaltyOver30 : 0, delay > 15 ? settings.penaltyOver15 : 0);
    lateness.minutes += passengers * delay;
    lateness.penalisedMinutes += passengers * (delay + penalty);
    lateness.gaveUp += gaveUp ? passengers : 0;
}

/// Rounds to four decimals, so that rounding errors in the sums never put a result below its bound.
Lateness rounded(const Lateness& lateness) {
    const auto round = [](double figure) { return std::round(figure * 1e4) / 1e4; };
    return {round(lateness.minutes), round(lateness.penalisedMinutes), round(lateness.gaveUp)};
}

void findProspects(const Scenario& scenario, detail::EarliestArrivalScan& planned, Simulation& result) {
    const Settings& settings = scenario.settings;
    for (const DemandRow& row : scenario.demand) {
        std::optional<Prospect>& prospect = result.prospects.emplace_back();
        if (row.origin == row.destination || headcountOf(row.passengers) == 0) continue;
        const detail::Outlook outlook = planned.outlookOf(row);
        if (!outlook.exists()) {
            result.totals.unserved += row.passengers;
            continue;
        }
        const double patience = settings.deadlineFactor * inMinutes(outlook.arrival() - row.desiredDeparture);
        prospect = {outlook.arrival(), std::max(outlook.arrival(), row.desiredDeparture + atMostMinutes(patience) +
                                                                       settings.deadlineSlack)};
    }
}

// The bound of Kroon et al. (2015) lets passengers learn of the disruption late. But then a passenger who is refused,
// and so is still waiting when the news comes, can beat the bound. This one gives passengers foresight, which nobody
// can beat.
void findBound(const Scenario& scenario, detail::EarliestArrivalScan& actual, Simulation& result) {
    Lateness bound;
    for (std::size_t row = 0; row < scenario.demand.size(); ++row) {
        std::optional<Prospect>& prospect = result.prospects[row];
        if (!prospect) continue;
        const detail::Outlook outlook = actual.outlookOf(scenario.demand[row]);
        if (outlook.exists() && outlook.arrival() <= prospect->deadline) prospect->earliest = outlook.arrival();
        add(bound, scenario.settings, passengersOf(headcountOf(scenario.demand[row].passengers)),
            inMinutes(prospect->delayIf(prospect->earliest.value_or(prospect->deadline))), !prospect->earliest);
    }
    result.totals.bound = rounded(bound);
}

void addUp(const Settings& settings, Simulation& result) {
    Lateness lateness;
    for (const Journey& journey : result.flows.journeys)
        add(lateness, settings, journey.passengers, journey.delay, journey.gaveUp.has_value());
    result.totals.lateness = rounded(lateness);
    result.flows.totals = {result.totals.lateness.minutes, result.totals.lateness.gaveUp};
    for (const std::vector<double>& train : result.flows.refused) {
        for (const double refused : train) result.totals.refusals += refused;
    }
}

}  // namespace

Simulation simulate(const Scenario& scenario, std::span<const Announcement> announcements) {
    const Announcement planned{Time(), scenario.plannedTimetable()};
    const Timetable& actual = (announcements.empty() ? planned : announcements.back()).timetable;
    Simulation result;
    detail::Sweep sweep(scenario, actual, result.prospects);
    for (std::size_t next = 0; next <= announcements.size(); ++next) {
        const Announcement& known = next == 0 ? planned : announcements[next - 1];
        const Time until = next < announcements.size() ? announcements[next].time : Time::max();
        detail::Belief belief(scenario, known.timetable, known.time, until, actual, sweep.table());
        if (next == 0) findProspects(scenario, belief.scan(), result);
        if (known.time < until) sweep.liveThrough(belief);
        if (next == announcements.size()) findBound(scenario, belief.scan(), result);
    }
    result.turnedAway = sweep.turnedAway();
    result.flows = std::move(sweep).flows();
    addUp(scenario.settings, result);
    return result;
}

Simulation simulate(const Situation& situation, const Plan& plan) {
    std::vector<Announcement> announcements;
    if (!situation.inForce().trains.empty())
        announcements.push_back(
            {std::min(situation.scenario().now(), situation.now()), situation.timetable(situation.inForce())});
    if (!announcements.empty() || !plan.trains.empty())
        announcements.push_back({situation.now(), situation.timetable(plan)});
    return simulate(situation.scenario(), announcements);
}

}  // namespace turnback
