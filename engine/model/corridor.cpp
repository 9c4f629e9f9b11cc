#include "engine/model/corridor.h"

#include <algorithm>
#include <map>
#include <set>

namespace turnback {
namespace {

/// The index in the corridor of the first of the link's two stations; unset if the corridor does not use the link.
std::optional<std::size_t> placeOf(const Link& link, const StationPath& corridor) {
    for (std::size_t index = 0; index + 1 < corridor.size(); ++index) {
        if (std::minmax(corridor[index], corridor[index + 1]) == std::minmax(link.from, link.to)) return index;
    }
    return std::nullopt;
}

}  // namespace

StationPath corridorOf(const Train& train) {
    StationPath stations;
    for (const Call& call : train.calls) {
        if (std::ranges::find(stations, call.station) != stations.end()) break;
        stations.push_back(call.station);
    }
    return stations;
}

StationPath corridorBetween(const Network& network, StationId from, StationId to) {
    const StationPath byRail =
        quickestRoute(network, from, to, [&](const Network::Neighbour& next) { return network[next.link].tracks > 0; });
    return byRail.empty() ? quickestRoute(network, from, to, [](const Network::Neighbour&) { return true; }) : byRail;
}

StationPath corridorThrough(const Network& network, const StationPath& stations) {
    StationPath corridor;
    for (const StationId station : stations) {
        if (corridor.empty()) corridor = {station};
        const StationPath way = corridorBetween(network, corridor.back(), station);
        if (way.empty()) return {};
        corridor.insert(corridor.end(), way.begin() + 1, way.end());
    }
    return corridor;
}

StationPath corridorOfDisruption(const Situation& situation) {
    // With more stations, a diagram would have no room for their names.
    constexpr std::size_t kStationsEachSide = 7;
    const std::vector<Disruption>& disruptions = situation.scenario().disruptions;
    const auto longest = std::ranges::max_element(disruptions, {}, [](const Disruption& d) { return d.end - d.start; });
    const Link* link = longest == disruptions.end() ? nullptr : &situation.network()[longest->link];
    StationPath best = link != nullptr ? StationPath{link->from, link->to} : StationPath();
    for (const Train& train : situation.scenario().trains) {
        if (train.calls.size() <= best.size()) continue;
        StationPath stations = corridorOf(train);
        if (stations.size() > best.size() && (link == nullptr || placeOf(*link, stations))) best = std::move(stations);
    }
    if (link == nullptr) return best;
    const std::size_t place = placeOf(*link, best).value();
    best.resize(std::min(best.size(), place + kStationsEachSide + 1));
    best.erase(best.begin(),
               best.begin() + static_cast<std::ptrdiff_t>(place + 1 - std::min(place + 1, kStationsEachSide)));
    return best;
}

StationPath corridorWithBlocks(const Scenario& scenario) {
    std::set<std::pair<StationId, StationId>> signalled;
    for (const BlockRoute& route : scenario.signalling.routes) signalled.insert(std::minmax(route.from, route.to));
    StationPath best;
    for (const Train& train : scenario.trains) {
        StationPath stretch;
        for (const StationId station : corridorOf(train)) {
            if (!stretch.empty() && !signalled.contains(std::minmax(stretch.back(), station))) stretch.clear();
            stretch.push_back(station);
            if (stretch.size() > std::max<std::size_t>(1, best.size())) best = stretch;
        }
    }
    return best;
}

bool showsEveryDisruption(const Situation& situation, const StationPath& corridor) {
    return std::ranges::all_of(situation.scenario().disruptions, [&](const Disruption& d) {
        return placeOf(situation.network()[d.link], corridor).has_value();
    });
}

std::vector<LineCorridor> corridorsOfLines(const Scenario& scenario) {
    std::map<std::string_view, const Train*> longest;
    for (const Train& train : scenario.trains) {
        const Train*& best = longest[train.line];
        if (best == nullptr || train.calls.size() > best->calls.size()) best = &train;
    }
    std::vector<LineCorridor> corridors;
    corridors.reserve(longest.size());
    for (const auto& [line, train] : longest) corridors.push_back({train->line, corridorOf(*train)});
    return corridors;
}

}  // namespace turnback
