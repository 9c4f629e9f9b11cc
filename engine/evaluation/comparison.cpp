#include "engine/evaluation/comparison.h"

#include <algorithm>
#include <set>

#include "engine/dispatch/retiming.h"
#include "engine/rules/check.h"
#include "engine/rules/running_times.h"

namespace turnback {
namespace {

struct Arrival {
    std::size_t demandRow;
    Time time;
    double passengers;
    auto operator<=>(const Arrival&) const = default;
};

/// Lists the arrivals of the passengers who travel, sorted by demand row and time.
std::vector<Arrival> arrivalsOf(const Assignment& assignment, const Timetable& timetable) {
    std::vector<Arrival> arrivals;
    for (const Journey& journey : assignment.journeys) {
        if (journey.gaveUp) continue;
        const Ride& last = journey.rides.back();
        arrivals.push_back(
            {journey.demandRow, timetable[last.train]->calls[last.alightCall].arrival, journey.passengers});
    }
    std::sort(arrivals.begin(), arrivals.end());
    return arrivals;
}

/// Counts the passengers who arrive later than usual by more than each of `kDelayBands`. A group that splits has
/// several arrivals, which are matched in order of time: its first to arrive against its first in normal service.
std::array<double, kDelayBands.size()> countDelayed(std::vector<Arrival> usual, std::vector<Arrival> actual) {
    std::array<double, kDelayBands.size()> delayed{};
    for (auto was = usual.begin(), is = actual.begin(); was != usual.end() && is != actual.end();) {
        if (was->demandRow != is->demandRow) {
            ++(was->demandRow < is->demandRow ? was : is);
            continue;
        }
        const double matched = std::min(was->passengers, is->passengers);
        for (std::size_t band = 0; band < kDelayBands.size(); ++band)
            delayed.at(band) += is->time - was->time > kDelayBands.at(band) ? matched : 0;
        if ((was->passengers -= matched) <= 0) ++was;
        if ((is->passengers -= matched) <= 0) ++is;
    }
    return delayed;
}

int countDelayedTrains(const Situation& situation, const Plan& plan) {
    std::set<TrainId> delayed;
    for (const Train& train : plan.trains) {
        for (std::size_t call = 0; call < train.calls.size(); ++call) {
            if (latenessAt(situation, train, call) > Seconds(0)) delayed.insert(*train.original);
        }
    }
    return static_cast<int>(delayed.size());
}

std::optional<Overrun> overrunOf(Reporter& reporter, const Plan& plan, Seconds longer) {
    Scenario scenario = reporter.situation().scenario();
    if (scenario.disruptions.empty()) return std::nullopt;
    const Time news =
        std::max(reporter.situation().now(), std::ranges::min(scenario.disruptions, {}, &Disruption::end).end);
    for (Disruption& disruption : scenario.disruptions) disruption.end += disruption.end >= news ? longer : Seconds(0);
    const Situation later(std::move(scenario), plan, news);
    const std::optional<Plan> outcome = detail::retimeLike(later, plan, plan);
    if (!outcome || !checkPlan(later, *outcome).empty()) return std::nullopt;

    Overrun overrun{reporter.score(*outcome)};
    for (const Train* train : later.timetable(plan)) {
        const Train* after = later.findRunning(*outcome, train->name);
        overrun.furtherTrainsCut += after == nullptr || after->calls.size() < train->calls.size() ? 1 : 0;
    }
    return overrun;
}

PlanProfile profileOf(Reporter& reporter, const Plan& plan, const std::vector<Arrival>& usual) {
    const Situation& situation = reporter.situation();
    const Timetable timetable = situation.timetable(plan);
    const Assignment assignment = reporter.assign(timetable);
    PlanProfile profile{scoreOf(situation, plan, assignment.totals), checkPlan(situation, plan).size(),
                        measuresOf(situation, plan), countDelayedTrains(situation, plan)};
    for (const Journey& journey : assignment.journeys) {
        const DemandRow& row = situation.scenario().demand[journey.demandRow];
        profile.costByTrip[{row.origin, row.destination}] += journey.passengers * journey.cost;
    }
    profile.delayedPassengers = countDelayed(usual, arrivalsOf(assignment, timetable));
    for (std::size_t index = 0; index < kOverruns.size(); ++index)
        profile.overruns.at(index) = overrunOf(reporter, plan, kOverruns.at(index));
    profile.simulated = simulate(situation, plan).totals;
    return profile;
}

std::vector<MeasureDifference> measureDifferences(const std::vector<PlanProfile>& profiles) {
    std::map<std::pair<Time, std::string>, MeasureDifference> all;
    for (std::size_t plan = 0; plan < profiles.size(); ++plan) {
        for (const Measure& measure : profiles[plan].measures) {
            all.try_emplace({measure.time, measure.text},
                            MeasureDifference{measure, std::vector<bool>(profiles.size())})
                .first->second.inPlan[plan] = true;
        }
    }
    std::vector<MeasureDifference> differences;
    for (auto& [key, entry] : all) {
        if (std::find(entry.inPlan.begin(), entry.inPlan.end(), false) != entry.inPlan.end())
            differences.push_back(std::move(entry));
    }
    return differences;
}

std::vector<OdPairDifference> tripDifferences(const Scenario& scenario, const std::vector<PlanProfile>& profiles) {
    std::map<OdPair, double> passengers;
    for (const DemandRow& row : scenario.demand) passengers[{row.origin, row.destination}] += row.passengers;
    const auto spread = [](const OdPairDifference& trip) {
        return std::ranges::max(trip.againstFirst) - std::ranges::min(trip.againstFirst);
    };
    std::vector<OdPairDifference> trips;
    for (const auto& [trip, cost] : profiles.front().costByTrip) {
        OdPairDifference difference{trip, passengers[trip]};
        for (const PlanProfile& profile : profiles)
            difference.againstFirst.push_back(profile.costByTrip.at(trip) - cost);
        if (spread(difference) >= 1) trips.push_back(std::move(difference));
    }
    std::ranges::stable_sort(trips, std::greater(), spread);
    return trips;
}

}  // namespace

Comparison compare(Reporter& reporter, const std::vector<const Plan*>& plans) {
    Comparison comparison{reporter.normal()};
    if (plans.empty()) return comparison;
    const Timetable planned = reporter.situation().timetable({});
    const std::vector<Arrival> usual = arrivalsOf(reporter.assignNormalService(), planned);
    for (const Plan* plan : plans) comparison.profiles.push_back(profileOf(reporter, *plan, usual));
    comparison.measures = measureDifferences(comparison.profiles);
    comparison.trips = tripDifferences(reporter.situation().scenario(), comparison.profiles);
    return comparison;
}

std::vector<ComparedFigure> countsOf(const Comparison& comparison) {
    std::vector<ComparedFigure> figures;
    const auto add = [&](std::string name, auto valueOf) {
        ComparedFigure& figure = figures.emplace_back(ComparedFigure{std::move(name)});
        for (const PlanProfile& profile : comparison.profiles)
            figure.values.push_back(static_cast<double>(valueOf(profile)));
    };
    const auto addTrains = [&](std::string name, MeasureKind kind) {
        add(std::move(name), [&](const PlanProfile& profile) { return countTrains(profile.measures, kind); });
    };
    add("Passengers giving up", [](const PlanProfile& profile) { return profile.score.optOuts; });
    for (std::size_t band = 0; band < kDelayBands.size(); ++band) {
        add("Delayed over " + formatSpan(kDelayBands.at(band)),
            [&](const PlanProfile& profile) { return profile.delayedPassengers.at(band); });
    }
    addTrains("Trains cancelled", MeasureKind::Cancel);
    addTrains("Trains ended short", MeasureKind::EndShort);
    addTrains("Trains turned", MeasureKind::Turn);
    addTrains("Trains diverted", MeasureKind::Divert);
    add("Trains delayed", [](const PlanProfile& profile) { return profile.delayedTrains; });
    addTrains("Extra trains", MeasureKind::ExtraTrain);
    addTrains("Buses", MeasureKind::Bus);
    add("Conflicts", [](const PlanProfile& profile) { return profile.conflicts; });
    return figures;
}

std::vector<ComparedFigure> simulatedFiguresOf(const Comparison& comparison) {
    std::vector<ComparedFigure> figures{
        {"Simulated delay minutes"}, {"Simulated with penalties"}, {"Simulated lower bound"}, {"Simulated giving up"}};
    for (const PlanProfile& profile : comparison.profiles) {
        const auto& [lateness, bound, refusals, unserved] = profile.simulated;
        const std::array values{lateness.minutes, lateness.penalisedMinutes, bound.minutes, lateness.gaveUp};
        for (std::size_t index = 0; index < values.size(); ++index) figures[index].values.push_back(values.at(index));
    }
    return figures;
}

}  // namespace turnback
