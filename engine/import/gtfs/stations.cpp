#include "engine/import/gtfs/stations.h"

#include <algorithm>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {
namespace {

constexpr double kLongestWalkKilometres = 0.5;
constexpr std::size_t kMostIdsListed = 8;

bool isShortWalk(const Station& a, const Station& b) {
    return a.position && b.position && kilometresBetween(*a.position, *b.position) <= kLongestWalkKilometres;
}

std::map<std::size_t, Station> served(const Stops& stops, const TripsByStation& tripsAt) {
    std::map<std::size_t, Station> stations;
    for (const auto& [index, trips] : tripsAt) {
        Station& station = stations[index] = stops.stations[index];
        if (const auto others = stops.namesakes.find(station.code); others != stops.namesakes.end())
            mark(station.toCheck, "one station with " + listed(others->second, kMostIdsListed) + ", for their name");
        if (!station.position) mark(station.toCheck, "the feed gives no position");
    }
    return stations;
}

}  // namespace

void mark(std::string& toCheck, std::string_view doubt) {
    toCheck.append(toCheck.empty() ? "" : "; ").append(doubt);
}

std::map<std::size_t, StationId> addStations(const Stops& stops, TripsByStation tripsAt, Network& network) {
    std::map<std::size_t, Station> stations = served(stops, tripsAt);
    std::map<std::size_t, std::size_t> joinedTo;
    const auto wholeOf = [&](std::size_t part) {
        while (joinedTo.contains(part)) part = joinedTo[part];
        return part;
    };
    for (const Footpath& path : stops.footpaths) {
        const std::size_t kept = std::min(wholeOf(path.from), wholeOf(path.to));
        const std::size_t gone = std::max(wholeOf(path.from), wholeOf(path.to));
        if (kept == gone || !stations.contains(kept) || !stations.contains(gone) ||
            !isShortWalk(stations[kept], stations[gone]))
            continue;
        std::vector<std::string_view> either;
        std::ranges::set_union(tripsAt[kept], tripsAt[gone], std::back_inserter(either));
        if (either.size() < tripsAt[kept].size() + tripsAt[gone].size()) continue;
        tripsAt[kept] = std::move(either);
        mark(stations[kept].toCheck, "one station with " + stations[gone].label() + ", for the footpath between them");
        stations[kept].transferTime = std::max(stations[kept].transferTime, path.time);
        stations.erase(gone);
        joinedTo[gone] = kept;
    }
    std::multimap<std::string_view, std::size_t> byCode;
    for (const auto& [index, station] : stations) byCode.emplace(station.code, index);
    std::map<std::size_t, StationId> ids;
    for (const auto& [code, index] : byCode) {
        Station station = stations[index];
        // `safeName` may have turned a stop id into one that another station has.
        while (network.findStation(station.code)) station.code += '_';
        ids[index] = network.addStation(std::move(station));
    }
    for (const auto& [part, whole] : joinedTo) ids[part] = ids.at(wholeOf(whole));
    return ids;
}

}  // namespace turnback::detail::gtfs
