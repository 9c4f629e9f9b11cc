#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <queue>

#include "engine/model/network.h"

namespace turnback::detail {

/// The shortest paths from one station to the others, in any measure of length.
template <class Length>
struct ShortestPaths {
    IdVector<StationId, Length> lengths;
    /// For each station, the station before it on its shortest path.
    IdVector<StationId, StationId> previous;
};

/// Dijkstra's algorithm. `extend(length, step)` gives the length of a path after one more step, or `unreachable` if
/// the step may not be taken. With a `goal`, the search ends as soon as the path to that station is known.
template <class Length, class Extend>
ShortestPaths<Length> shortestPathsFrom(const Network& network, StationId origin, Length unreachable, Extend extend,
                                        std::optional<StationId> goal = std::nullopt) {
    ShortestPaths<Length> paths{IdVector<StationId, Length>(network.stations().size(), unreachable),
                                IdVector<StationId, StationId>(network.stations().size())};
    using Reached = std::pair<Length, StationId>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    queue.emplace(paths.lengths[origin] = Length(), origin);
    while (!queue.empty() && queue.top().second != goal) {
        const auto [length, station] = queue.top();
        queue.pop();
        if (length > paths.lengths[station]) continue;
        for (const Network::Neighbour& next : network.neighbours(station)) {
            const Length there = extend(length, next);
            if (there >= paths.lengths[next.station]) continue;
            paths.previous[next.station] = station;
            queue.emplace(paths.lengths[next.station] = there, next.station);
        }
    }
    return paths;
}

}  // namespace turnback::detail
