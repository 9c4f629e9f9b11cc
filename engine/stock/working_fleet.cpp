#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/stock/check.h"
#include "engine/stock/inferred_fleet.h"
#include "engine/stock/steps.h"

namespace turnback {

using namespace detail::stock;

namespace {

/// Reads the workings that the fleet does not give from its circulation. A turn that is too quick for the yard must be
/// a working. So is one in which a whole train waits unchanged for up to `kLongestLayover`.
void addWorkingsOf(const Scenario& scenario, Fleet& fleet) {
    const FleetRules rules(scenario, fleet);
    const Formations formations = formationsIn(fleet.circulation);
    std::map<std::string_view, const Train*> trains;
    for (const Train& train : scenario.trains) trains[train.name] = &train;
    std::map<TrainId, std::optional<TrainId>> next;
    for (const Duty& duty : fleet.circulation) {
        for (std::size_t index = 1; index < duty.stints.size(); ++index) {
            const Train& in = *trains.at(duty.stints[index - 1].train);
            const Train& out = *trains.at(duty.stints[index].train);
            if (duty.stints[index - 1].toCall < in.legCount() || duty.stints[index].fromCall > 0) continue;
            const StationId station = in.calls.back().station;
            Formation arriving = formations.at(in.name).back();
            if (rules.flips(in, arriving.fromCall, arriving.toCall) !=
                rules.reverses(in.calls[in.legCount() - 1].station, station, out.calls[1].station))
                std::ranges::reverse(arriving.units);
            const Seconds layover = out.calls.front().departure - in.calls.back().arrival;
            if (layover < rules.at(station).time ||
                (layover <= kLongestLayover && arriving.units == formations.at(out.name).front().units))
                next[*in.original] = out.original;
        }
    }
    std::set<TrainId> given;
    for (const Working& working : fleet.workings) given.insert(working.train);
    for (const TrainId train : scenario.trains.ids()) {
        if (!given.contains(train)) fleet.workings.push_back({train, next[train]});
    }
}

/// Adds or removes idle units, so that the circulation has as many as each depot says.
void fitStandingUnits(Fleet& fleet) {
    for (const Depot& depot : fleet.depots) {
        const auto isThere = [&](const Duty& duty) { return duty.depot == depot.station && duty.type == depot.type; };
        const auto isIdleThere = [&](const Duty& duty) { return isThere(duty) && duty.stints.empty(); };
        auto surplus = depot.start ? std::ranges::count_if(fleet.circulation, isThere) - *depot.start - depot.reserve
                                   : std::ranges::count_if(fleet.circulation, isIdleThere) - depot.reserve;
        for (std::size_t unit = fleet.circulation.size(); unit-- > 0 && surplus > 0;) {
            if (!isIdleThere(fleet.circulation[unit])) continue;
            fleet.circulation.erase(fleet.circulation.begin() + static_cast<std::ptrdiff_t>(unit));
            --surplus;
        }
        for (; surplus < 0; ++surplus) fleet.circulation.push_back({{}, depot.type, depot.station});
    }
    nameUnits(fleet.circulation);
}

/// The fleet's circulation as a plan for `checkCirculation`. A train that has a working was known when the circulation
/// was made, so its legs get the capacity 0, which lets them go without a unit. Any other train must have units.
Plan withKnownGaps(const Scenario& scenario, const Fleet& fleet) {
    Plan plan{.circulation = fleet.circulation};
    for (const Working& working : fleet.workings) {
        for (Call& call : plan.trains.emplace_back(scenario.trains[working.train]).calls) call.capacity = 0;
    }
    return plan;
}

/// Takes the scenario's own circulation into `working`. Returns its first fault, or nothing if it fits the timetable.
std::optional<std::string> takeGivenCirculation(const Situation& day, WorkingFleet& working) {
    Fleet& fleet = working.fleet = day.scenario().fleet;
    fleet.workings = soundWorkings(day.scenario());
    fitStandingUnits(fleet);
    const std::vector<std::string> faults = checkCirculation(day, fleet, withKnownGaps(day.scenario(), fleet));
    if (!faults.empty()) return faults.front();
    addWorkingsOf(day.scenario(), fleet);
    return std::nullopt;
}

WorkingFleet withAnyCirculation(const Scenario& scenario, const StockOptions& options) {
    const Situation day = wholeDay(scenario);
    if (scenario.fleet.types.empty()) {
        WorkingFleet inferred = fleetWithoutCirculation(scenario);
        inferred.fleet.circulation = draftCirculation(day, inferred.fleet);
        addReserves(inferred);
        return inferred;
    }
    std::string remark = "The scenario has no circulation, so one has been planned.";
    if (!scenario.fleet.circulation.empty()) {
        WorkingFleet given;
        const std::optional<std::string> fault = takeGivenCirculation(day, given);
        if (!fault) return given;
        remark = "The scenario's circulation no longer fits, so another has been planned. " + *fault;
    }
    StockOptions planning{StockMethod::Composition, options.solver, options.seconds, std::nullopt, options.stop};
    WorkingFleet planned = planStock(scenario, planning).fleet;
    planned.remarks.push_back(remark);
    return planned;
}

}  // namespace

void detail::stock::nameUnits(Circulation& circulation) {
    std::set<std::string> names;
    for (const Duty& duty : circulation) names.insert(duty.unit);
    names.emplace();
    std::map<std::string, int> numbers;
    for (Duty& duty : circulation) {
        if (!duty.unit.empty()) continue;
        while (!names.insert(duty.unit).second) duty.unit = fmt::format("{}-{}", duty.type, ++numbers[duty.type]);
    }
}

void detail::stock::addReserves(WorkingFleet& working) {
    Circulation& units = working.fleet.circulation;
    for (const Depot& depot : working.fleet.depots)
        units.insert(units.end(), static_cast<std::size_t>(depot.reserve), {{}, depot.type, depot.station});
    nameUnits(units);
}

WorkingFleet detail::stock::fleetWithoutCirculation(const Scenario& scenario) {
    WorkingFleet working{scenario.fleet, scenario.fleet.types.empty()};
    Fleet& fleet = working.fleet;
    fleet.circulation.clear();
    if (working.isInferred) {
        inferFleet(scenario, fleet);
        working.remarks.emplace_back(
            "The fleet is inferred from the trains' pools and capacities, with the reserves that the rules allow a "
            "plan.");
        return working;
    }
    fleet.workings = soundWorkings(scenario);
    fleet.workings = completedWorkings(scenario, FleetRules(scenario, fleet));
    return working;
}

WorkingFleet workingFleet(const Scenario& scenario, const StockOptions& options) {
    WorkingFleet working = withAnyCirculation(scenario, options);
    for (const UnitRestriction& restriction : working.fleet.restrictions) {
        if (std::ranges::count(working.fleet.circulation, restriction.unit, &Duty::unit) == 0)
            working.remarks.push_back(
                fmt::format("The circulation has no unit {}, so its restriction is left out.", restriction.unit));
    }
    return working;
}

}  // namespace turnback
