#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/blocks/routing.h"
#include "engine/blocks/traffic_builder.h"
#include "engine/passengers/assignment.h"

namespace turnback::detail::micro {
namespace {

using GroupKey = std::tuple<std::size_t, std::size_t, Tick>;

/// The group that a demand row belongs to. Unset unless its passengers start and end on the corridor, and set out
/// within the study's time.
std::optional<GroupKey> keyOfRow(const Extract& extract, const DemandRow& row) {
    const bool isWithin = extract.places[row.origin] && extract.places[row.destination] &&
                          row.desiredDeparture >= extract.from && row.desiredDeparture < extract.until;
    if (!isWithin || row.origin == row.destination || row.passengers == 0) return std::nullopt;
    return GroupKey(*extract.places[row.origin], *extract.places[row.destination], tickOf(row.desiredDeparture));
}

/// Makes groups of the demand within the corridor. It keeps those that the corridor's trains carry all the way at their
/// planned times, and returns their keys.
std::set<GroupKey> addGroups(Traffic& traffic, const Scenario& scenario, const Extract& extract) {
    std::map<GroupKey, double> counts;
    for (const DemandRow& row : scenario.demand) {
        if (const std::optional<GroupKey> key = keyOfRow(extract, row)) counts[*key] += row.passengers;
    }
    for (const auto& [key, passengers] : counts)
        traffic.groups.push_back(
            {std::get<0>(key), std::get<1>(key), std::get<2>(key), passengers, 0, scheduler::kNever});
    const std::vector<Path> paths = routePassengers(traffic, plannedCallTimes(traffic)).paths;
    const Tick patience = atLeastMinutes(scenario.settings.cutoffMinutes).count();
    std::set<GroupKey> carried;
    std::set<std::pair<std::size_t, std::size_t>> pairs;
    auto path = paths.begin();
    for (Group group : std::exchange(traffic.groups, {})) {
        const auto& [arrival, rides] = *path++;
        if (rides.empty()) continue;
        traffic.facts.passengers += group.passengers;
        carried.emplace(group.origin, group.destination, group.setsOut);
        group.plannedArrival = arrival;
        group.givesUp = arrival + patience;
        traffic.groups.push_back(group);
        pairs.emplace(group.origin, group.destination);
    }
    traffic.facts.groups = traffic.groups.size();
    traffic.facts.pairs = pairs.size();
    return carried;
}

/// Counts the journey's passengers as riding through on each corridor train that it uses. Returns whether it uses any.
bool addRides(Traffic& traffic, const Journey& journey, const Extract& extract,
              const std::vector<std::vector<std::size_t>>& stretchesOf) {
    bool ridesHere = false;
    for (const Ride& ride : journey.rides) {
        for (const std::size_t train : stretchesOf[ride.train]) {
            const Stretch& stretch = extract.stretches[train];
            const std::size_t joins = std::max(ride.boardCall, stretch.firstCall);
            const std::size_t leaves = std::min(ride.alightCall, stretch.lastCall);
            if (joins >= leaves) continue;
            ridesHere = true;
            traffic.ridersOff[train][leaves - stretch.firstCall] += journey.passengers;
            traffic.ridersSince +=
                journey.passengers * secondsOf(traffic.trains()[train].calls[joins - stretch.firstCall].departure);
        }
    }
    return ridesHere;
}

void addRiders(Traffic& traffic, const Scenario& scenario, const Timetable& timetable, const Extract& extract,
               const std::set<GroupKey>& carried, std::uint64_t seed) {
    const auto isCarried = [&](const DemandRow& row) {
        return keyOfRow(extract, row) && carried.contains(*keyOfRow(extract, row));
    };
    if (std::ranges::all_of(scenario.demand, isCarried)) return;
    double leftOut = 0;
    for (const DemandRow& row : scenario.demand)
        leftOut += keyOfRow(extract, row) && !isCarried(row) ? row.passengers : 0;
    std::vector<std::vector<std::size_t>> stretchesOf(timetable.size());
    for (std::size_t train = 0; train < extract.stretches.size(); ++train)
        stretchesOf[extract.stretches[train].train].push_back(train);
    const PriorityList passengers(scenario, seed);
    for (const Journey& journey : Assigner(scenario, passengers).assign(timetable).journeys) {
        const DemandRow& row = scenario.demand[journey.demandRow];
        if (isCarried(row) || !addRides(traffic, journey, extract, stretchesOf)) continue;
        traffic.facts.passengers += journey.passengers;
        leftOut -= keyOfRow(extract, row) ? journey.passengers : 0;
    }
    if (leftOut >= 0.5)
        traffic.facts.remarks.push_back(
            fmt::format("Passengers left out, since none of these trains carries them: {}.", formatCount(leftOut)));
}

}  // namespace

void addPassengers(Traffic& traffic, const Situation& situation, const Timetable& timetable, const Extract& extract,
                   std::uint64_t seed) {
    const Scenario& scenario = situation.scenario();
    traffic.ridersOff = traffic.byCall<double>();
    addRiders(traffic, scenario, timetable, extract, addGroups(traffic, scenario, extract), seed);
    if (traffic.facts.passengers == 0)
        traffic.facts.remarks.emplace_back("There are no passengers, so only the trains' delays count.");
}

}  // namespace turnback::detail::micro
