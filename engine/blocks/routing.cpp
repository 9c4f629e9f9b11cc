#include "engine/blocks/routing.h"

#include "engine/passengers/earliest_arrival.h"

namespace turnback::detail::micro {
namespace {

/// The corridor's trains at these times. A station's id is its place on the corridor.
LegTable legTableAt(const Traffic& traffic, const ByCall<CallTime>& times) {
    std::vector<Train> trains(times.size());
    Timetable timetable;
    for (std::size_t train = 0; train < times.size(); ++train) {
        trains[train].calls.reserve(times[train].size());
        for (std::size_t index = 0; index < times[train].size(); ++index) {
            const CorridorCall& call = traffic.trains()[train].calls[index];
            trains[train].calls.push_back({.station = StationId(call.place),
                                           .arrival = timeOf(times[train][index].arrival),
                                           .departure = timeOf(times[train][index].departure),
                                           .board = call.board,
                                           .alight = call.alight});
        }
        timetable.push_back(&trains[train]);
    }
    std::vector<Seconds> transferTimes;
    for (const Tick ticks : traffic.transferTimes) transferTimes.emplace_back(ticks);
    LegTable table;
    table.load({}, std::move(transferTimes), timetable);
    return table;
}

Path pathOf(const Group& group, EarliestArrivalScan& scan) {
    const std::vector<LegRange> rides =
        scan.journey(StationId(group.origin), timeOf(group.setsOut), StationId(group.destination));
    const Tick arrival = rides.empty() ? scheduler::kNever : tickOf(scan.table().legs[rides.back().end - 1].arrival);
    if (rides.empty() || arrival > group.givesUp) return {group.givesUp};
    Path path{arrival};
    for (const LegRange& ride : rides) path.rides.push_back(scan.table().rideOf(ride));
    return path;
}

}  // namespace

double ridersTravelSeconds(const Traffic& traffic, const ByCall<CallTime>& times) {
    double total = 0;
    for (std::size_t train = 0; train < times.size(); ++train) {
        for (std::size_t call = 0; call < times[train].size(); ++call)
            total += traffic.ridersOff[train][call] * static_cast<double>(times[train][call].arrival);
    }
    return total - traffic.ridersSince;
}

Routing routePassengers(const Traffic& traffic, const ByCall<CallTime>& times) {
    Routing routing{std::vector<Path>(traffic.groups.size()), ridersTravelSeconds(traffic, times)};
    std::vector<std::vector<std::size_t>> boundFor(traffic.stationNames.size());
    for (std::size_t group = 0; group < traffic.groups.size(); ++group)
        boundFor[traffic.groups[group].destination].push_back(group);
    EarliestArrivalScan scan(legTableAt(traffic, times));
    for (const std::vector<std::size_t>& groups : boundFor) {
        for (const std::size_t number : groups) {
            const Group& group = traffic.groups[number];
            routing.paths[number] = pathOf(group, scan);
            routing.travelSeconds +=
                group.passengers * static_cast<double>(routing.paths[number].arrival - group.setsOut);
        }
    }
    return routing;
}

}  // namespace turnback::detail::micro
