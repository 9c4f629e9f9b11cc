#include "engine/model/network.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/model/shortest_paths.h"

namespace turnback {

double kilometresBetween(Position a, Position b) {
    constexpr double kEarthRadius = 6371.0;
    constexpr double kRadians = std::numbers::pi / 180;
    const double north = std::sin((b.latitude - a.latitude) * kRadians / 2);
    const double east = std::sin((b.longitude - a.longitude) * kRadians / 2);
    const double chord =
        north * north + std::cos(a.latitude * kRadians) * std::cos(b.latitude * kRadians) * east * east;
    return 2 * kEarthRadius * std::asin(std::sqrt(std::min(1.0, chord)));
}

StationId Network::addStation(Station station) {
    const StationId id = neighbours_.add({});
    byCode_.emplace(station.code, id);
    return stations_.add(std::move(station));
}

void Network::replace(StationId id, Station station) {
    byCode_.erase(stations_[id].code);
    byCode_.emplace(station.code, id);
    stations_[id] = std::move(station);
}

LinkId Network::addLink(const Link& link) {
    const LinkId id = links_.add(link);
    neighbours_[link.from].push_back({link.to, id});
    neighbours_[link.to].push_back({link.from, id});
    return id;
}

std::optional<StationId> Network::findStation(std::string_view code) const {
    const auto found = byCode_.find(code);
    return found == byCode_.end() ? std::nullopt : std::optional(found->second);
}

std::string Network::label(StationId from, StationId to) const {
    return stations_[from].label() + "–" + stations_[to].label();
}

StationPath quickestRoute(const Network& network, StationId from, StationId to,
                          const std::function<bool(const Network::Neighbour&)>& open) {
    const auto extend = [&](Seconds time, const Network::Neighbour& next) {
        return open(next) ? time + network[next.link].runningTime : Seconds::max();
    };
    const auto [times, previous] = detail::shortestPathsFrom(network, from, Seconds::max(), extend, to);
    if (times[to] == Seconds::max()) return {};
    StationPath route{to};
    while (route.back() != from) route.push_back(previous[route.back()]);
    std::reverse(route.begin(), route.end());
    return route;
}

}  // namespace turnback
