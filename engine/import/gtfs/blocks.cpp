#include "engine/import/gtfs/blocks.h"

#include <algorithm>
#include <set>

namespace turnback::detail::gtfs {
namespace {

constexpr Seconds kLongestStop = minutes(30);

bool runsOnAs(const Train& train, const Train& next) {
    const Call& end = train.calls.back();
    const Call& start = next.calls.front();
    if (train.mode != next.mode || end.station != start.station || start.departure < end.arrival ||
        start.departure > end.arrival + kLongestStop)
        return false;
    std::set<StationId> passed;
    for (const Call& call : train.calls) passed.insert(call.station);
    return std::none_of(next.calls.begin() + 1, next.calls.end(),
                        [&](const Call& call) { return passed.contains(call.station); });
}

void append(GtfsTrip& trip, const GtfsTrip& next) {
    Call& joint = trip.train.calls.back();
    joint.departure = next.train.calls.front().departure;
    joint.board = next.train.calls.front().board;
    joint.stop = joint.board || joint.alight;
    trip.source.stops.back().nextTripId = next.source.tripId;
    trip.source.stops.back().nextSequence = next.source.stops.front().sequence;
    trip.train.calls.insert(trip.train.calls.end(), next.train.calls.begin() + 1, next.train.calls.end());
    trip.source.stops.insert(trip.source.stops.end(), next.source.stops.begin() + 1, next.source.stops.end());
}

}  // namespace

std::size_t joinBlocks(std::vector<GtfsTrip>& trips) {
    std::vector<GtfsTrip> trains;
    std::map<std::string, std::size_t> latestOfBlock;
    for (GtfsTrip& trip : trips) {
        const auto latest = latestOfBlock.find(trip.block);
        if (latest != latestOfBlock.end() && runsOnAs(trains[latest->second].train, trip.train)) {
            append(trains[latest->second], trip);
            continue;
        }
        if (!trip.block.empty()) latestOfBlock[trip.block] = trains.size();
        trains.push_back(std::move(trip));
    }
    const std::size_t joined = trips.size() - trains.size();
    trips = std::move(trains);
    return joined;
}

void addWorkings(std::vector<TrainId> block, Scenario& scenario) {
    std::ranges::stable_sort(block, {}, [&](TrainId id) { return scenario.trains[id].calls.front().departure; });
    for (std::size_t next = 1; next < block.size(); ++next) {
        const Call& end = scenario.trains[block[next - 1]].calls.back();
        const Call& start = scenario.trains[block[next]].calls.front();
        if (end.station == start.station && end.arrival <= start.departure)
            scenario.fleet.workings.push_back({block[next - 1], block[next]});
    }
}

}  // namespace turnback::detail::gtfs
