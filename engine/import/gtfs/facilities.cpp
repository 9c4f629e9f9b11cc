#include "engine/import/gtfs/facilities.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "engine/model/stabling.h"

namespace turnback::detail::gtfs {
namespace {

/// A station with this many platforms, and more than its lines have tracks, is taken to have the points for turning.
constexpr int kPlatformsOfLargeStation = 4;
/// A station at which this many trains begin or end in a day is taken to have a siding.
constexpr int kTrainsOfTerminus = 6;
/// A station at which this many sets stay is taken to have a yard. At a junction or the end of a line, half as many do.
constexpr int kSetsOfYard = 4;

/// What the timetable shows of a station.
struct Evidence {
    std::set<std::string_view> platformStops;
    int trainsEnding = 0;
    bool hasReversal = false;
    /// The pools on each of its links, in the order of `Network::neighbours`.
    std::vector<std::set<PoolId>> poolsByLink;
};

IdVector<StationId, Evidence> evidenceIn(const Scenario& scenario, const Pools& pools) {
    const Network& network = scenario.network;
    IdVector<StationId, Evidence> evidence(network.stations().size());
    for (const Train& train : scenario.trains) {
        const std::vector<FeedStop>& stops = scenario.feed.trips[*train.original].stops;
        for (std::size_t call = 0; call < train.calls.size() && !train.isBus(); ++call) {
            Evidence& here = evidence[train.calls[call].station];
            if (call < stops.size() && !stops[call].stopId.empty()) here.platformStops.insert(stops[call].stopId);
            if (call == 0 || call == train.legCount()) {
                ++here.trainsEnding;
            } else if (train.calls[call - 1].station == train.calls[call + 1].station) {
                here.hasReversal = true;
            }
        }
    }
    for (const StationId station : evidence.ids()) {
        for (const Network::Neighbour& next : network.neighbours(station)) {
            std::set<PoolId>& own = evidence[station].poolsByLink.emplace_back();
            for (const PoolId pool : IdRange<PoolId>(pools.size())) {
                if (network[next.link].tracks > 0 && pools.serves(pool, station) &&
                    !network[next.link].bars(pools.nameOf(pool)))
                    own.insert(pool);
            }
        }
    }
    return evidence;
}

/// The tracks that run through a station. Railways that only cross there, such as two metro lines, have their own.
struct Layout {
    int tracks = 0;
    bool isJunction = false;
};

Layout layoutOf(const Network& network, StationId station, const Evidence& evidence) {
    const std::span<const Network::Neighbour> neighbours = network.neighbours(station);
    std::vector<std::size_t> railwayOf(neighbours.size());
    std::iota(railwayOf.begin(), railwayOf.end(), 0);
    for (std::size_t link = 0; link < neighbours.size(); ++link) {
        for (std::size_t other = 0; other < link; ++other) {
            const std::set<PoolId>& own = evidence.poolsByLink[link];
            if (std::ranges::find_first_of(own, evidence.poolsByLink[other]) != own.end())
                std::ranges::replace(railwayOf, std::size_t{railwayOf[link]}, std::size_t{railwayOf[other]});
        }
    }
    Layout layout;
    for (std::size_t railway = 0; railway < neighbours.size(); ++railway) {
        int tracks = 0;
        int links = 0;
        for (std::size_t link = 0; link < neighbours.size(); ++link) {
            if (railwayOf[link] != railway || network[neighbours[link].link].tracks == 0) continue;
            tracks = std::max(tracks, network[neighbours[link].link].tracks);
            ++links;
        }
        layout.tracks += tracks;
        layout.isJunction = layout.isJunction || links > 2;
    }
    return layout;
}

/// The most platforms that a hub's timetable has in use at once. A train needs its platform from a headway before it
/// arrives, and for a few minutes before it begins or after it ends.
int platformsInUseAt(const Scenario& scenario, std::span<const PlannedCall> calls) {
    constexpr Seconds kToBoardOrClear = minutes(5);
    std::vector<std::pair<Time, int>> steps;
    for (const auto& [id, index] : calls) {
        const Train& train = scenario.trains[id];
        steps.emplace_back(train.calls[index].arrival - (index == 0 ? kToBoardOrClear : scenario.settings.headway), 1);
        steps.emplace_back(train.calls[index].departure + (index == train.legCount() ? kToBoardOrClear : Seconds(0)),
                           -1);
    }
    std::ranges::sort(steps);
    int inUse = 0;
    int most = 0;
    for (const auto& [time, step] : steps) most = std::max(most, inUse += step);
    return most;
}

Station guessedStation(const Scenario& scenario, const Stabling& needs, StationId id, const Evidence& seen,
                       bool turnsOnOtherDays) {
    const Network& network = scenario.network;
    const Layout layout = layoutOf(network, id, seen);
    const StationRoom& room = needs.roomAt(id);
    const int stops = static_cast<int>(seen.platformStops.size());
    // Trains that cross on a single line need two tracks, even if one of them only passes.
    const int passing = seen.trainsEnding == 0 ? room.plannedPeak : std::min(room.plannedPeak, 2);
    const bool isHub = (layout.isJunction || layout.tracks > 2) && seen.trainsEnding >= kTrainsOfTerminus && stops < 2;
    const int platforms = std::max(
        {stops, layout.tracks, room.platforms, passing, isHub ? platformsInUseAt(scenario, needs.callsAt(id)) : 1});
    int overnight = 0;
    for (const Allocation& sets : needs.allocationsAt(id)) overnight += sets.night;
    overnight = std::max(overnight, needs.morningSetsAt(id));
    const bool isSeenToTurn = seen.trainsEnding > 0 || seen.hasReversal || turnsOnOtherDays;

    Station station = network[id];
    station.platforms = platforms;
    const bool isOnPlainLine = !layout.isJunction && network.neighbours(id).size() > 1;
    station.yard = overnight >= (isOnPlainLine ? kSetsOfYard : kSetsOfYard / 2);
    station.sidings = station.yard ? 0
                                   : std::max(room.plannedPeak - platforms,
                                              overnight > 0 || seen.trainsEnding >= kTrainsOfTerminus ? 1 : 0);
    station.canTurn = isSeenToTurn || layout.isJunction || (stops >= kPlatformsOfLargeStation && stops > layout.tracks);
    station.guessed = {
        .platforms = stops < 2 || stops < platforms, .sidings = true, .canTurn = !isSeenToTurn, .yard = true};
    return station;
}

}  // namespace

std::string guessFacilities(Scenario& scenario, const std::set<StationId>& turningOnOtherDays) {
    Network& network = scenario.network;
    const Pools pools(scenario);
    const IdVector<StationId, Evidence> evidence = evidenceIn(scenario, pools);
    // With no platforms at all, each station's room is just what its timetable needs.
    for (const StationId id : evidence.ids()) {
        Station station = network[id];
        station.platforms = 0;
        network.replace(id, std::move(station));
    }
    const Stabling needs(scenario, pools, {}, Time());

    int listed = 0;
    int turning = 0;
    int yards = 0;
    for (const StationId id : evidence.ids()) {
        Station station = guessedStation(scenario, needs, id, evidence[id], turningOnOtherDays.contains(id));
        listed += station.guessed.platforms ? 0 : 1;
        turning += station.canTurn ? 1 : 0;
        yards += station.yard ? 1 : 0;
        network.replace(id, std::move(station));
    }
    return fmt::format(
        "Stations whose platforms the feed lists: {}; the others' are guessed. Stations taken to turn trains: {}, and "
        "to have a yard: {}.",
        listed, turning, yards);
}

}  // namespace turnback::detail::gtfs
