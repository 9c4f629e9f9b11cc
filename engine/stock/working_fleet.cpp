#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/stock/check.h"
#include "engine/stock/steps.h"

namespace turnback {

using namespace detail::stock;

namespace {

constexpr std::size_t kMostInferredTypes = 6;

/// Makes a unit type for each capacity that trains have, unless two or three smaller units give that capacity. If there
/// are too many types, the rarest are dropped, but never the largest.
std::vector<UnitType> inferredTypes(const Scenario& scenario) {
    std::map<int, std::pair<int, const Train*>> sizes;
    for (const Train& train : scenario.trains) {
        if (!train.isBus()) ++sizes.try_emplace(std::max(1, train.capacity), 0, &train).first->second.first;
    }
    for (auto size = sizes.begin(); size != sizes.end(); ++size) {
        for (const std::int64_t units : {2, 3}) {
            if (units * size->first <= sizes.rbegin()->first) sizes.erase(static_cast<int>(units) * size->first);
        }
    }
    while (sizes.size() > kMostInferredTypes)
        sizes.erase(std::min_element(sizes.begin(), std::prev(sizes.end()),
                                     [](const auto& a, const auto& b) { return a.second.first < b.second.first; }));
    std::vector<UnitType> types;
    for (const auto& [capacity, use] : sizes) {
        constexpr int kPassengersInCarriage = 140;
        const std::string name = fmt::format("U{}", capacity);
        types.push_back({name, capacity, use.second->seats, 1 + (capacity - 1) / kPassengersInCarriage, name});
    }
    return types;
}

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
        addReserves(scenario, inferred);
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

void detail::stock::addReserves(const Scenario& scenario, WorkingFleet& working) {
    Circulation& units = working.fleet.circulation;
    if (working.isInferred && !units.empty()) {
        std::map<StationId, std::map<std::string, int>> overnight;
        for (const Duty& unit : units) ++overnight[unit.depot][unit.type];
        const auto byCount = [](const auto& entry) { return entry.second; };
        const auto commonest = [&](const auto& entry) { return *std::ranges::max_element(entry.second, {}, byCount); };
        const auto& busiest =
            *std::ranges::max_element(overnight, {}, [&](const auto& at) { return commonest(at).second; });
        for (const StationId station : scenario.network.stations().ids()) {
            if (!scenario.network[station].yard && station != busiest.first) continue;
            const auto there = overnight.find(station);
            working.fleet.depots.push_back(
                {station, commonest(there == overnight.end() ? busiest : *there).first, std::nullopt, 1});
        }
    }
    for (const Depot& depot : working.fleet.depots)
        units.insert(units.end(), static_cast<std::size_t>(depot.reserve), {{}, depot.type, depot.station});
    nameUnits(units);
}

WorkingFleet detail::stock::fleetWithoutCirculation(const Scenario& scenario) {
    WorkingFleet working{scenario.fleet, scenario.fleet.types.empty()};
    Fleet& fleet = working.fleet;
    fleet.circulation.clear();
    if (working.isInferred) {
        fleet.types = inferredTypes(scenario);
        working.remarks.emplace_back(
            "The fleet is inferred from the trains' capacities, with a spare unit at each yard and at the busiest "
            "depot.");
    }
    fleet.workings = soundWorkings(scenario);
    fleet.workings = completedWorkings(scenario, FleetRules(scenario, fleet), working.isInferred);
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
