#include "engine/import/gtfs/stops.h"

#include <algorithm>
#include <map>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {
namespace {

constexpr double kNamesakeKilometres = 0.5;

struct Stop {
    Station station;
    std::string parent;
};

/// Stops by the length of their id, and then the id. Of the stops that are merged by name, the one with the shortest id
/// thus comes first, and gives the station its code.
using StopsById = std::map<std::pair<std::size_t, std::string>, Stop>;

/// Strips the numbers that some feeds add to keep names apart, as in "Tacubaya_1_2".
std::string_view withoutSerial(std::string_view name) {
    const std::size_t serial = name.find('_', name.find_last_not_of("_0123456789"));
    return name.substr(0, serial);
}

/// The name by which stops are merged: in lower case, and with "Terminal Pantitlán" counted as "Pantitlán".
std::string placeNameOf(const Station& station) {
    constexpr std::string_view kPrefix = "terminal ";
    const std::string name = lowerCase(station.label());
    return name.starts_with(kPrefix) ? name.substr(kPrefix.size()) : name;
}

StopsById readStopRows(CsvReader& csv) {
    const auto id = csv.requiredColumn("stop_id");
    const auto name = csv.column("stop_name");
    const auto lat = csv.column("stop_lat");
    const auto lon = csv.column("stop_lon");
    const auto parent = csv.column("parent_station");
    StopsById stops;
    csv.forEachRow([&] {
        Station station{.code = safeName(csv.requiredText(id)), .name = std::string(withoutSerial(csv.text(name)))};
        const Position position{csv.number(lat, -90, 90).value_or(0), csv.number(lon, -180, 180).value_or(0)};
        // Feeds write zeros for a position that they do not know.
        if (position != Position()) station.position = position;
        stops[{csv.text(id).size(), std::string(csv.text(id))}] = {std::move(station), std::string(csv.text(parent))};
    });
    return stops;
}

void readTransfers(CsvReader& csv, Stops& stops) {
    constexpr int kTimed = 1;
    constexpr int kLeastTime = 2;
    const auto from = csv.column("from_stop_id");
    const auto to = csv.column("to_stop_id");
    const auto type = csv.requiredColumn("transfer_type");
    const auto time = csv.column("min_transfer_time");
    const auto trip = csv.column("from_trip_id");
    csv.forEachRow([&] {
        const auto here = stops.stationOf.find(std::string(csv.text(from)));
        const auto there = stops.stationOf.find(std::string(csv.text(to)));
        if (here == stops.stationOf.end() || there == stops.stationOf.end() || !csv.text(trip).empty()) return;
        const int kind = csv.integer(type, 0, 5).value_or(0);
        const std::optional<int> seconds = kind == kTimed ? 0 : csv.integer(time, 0, 86400);
        if (here->second != there->second) {
            if (kind <= kLeastTime)
                stops.footpaths.push_back(
                    {here->second, there->second, seconds ? std::optional(Seconds(*seconds)) : std::nullopt});
            return;
        }
        if (!seconds || (kind != kTimed && kind != kLeastTime)) return;
        std::optional<Seconds>& least = stops.stations[here->second].transferTime;
        least = std::min(least.value_or(Seconds::max()), Seconds(*seconds));
    });
}

}  // namespace

std::string safeName(std::string_view id) {
    return (guardedForSpreadsheets(id) == id ? "" : "_") + std::string(id);
}

Stops readStops(FeedFiles& files) {
    const StopsById rows = readStopRows(*files.require("stops.txt"));
    const auto parentOf = [&](const Stop& stop) { return rows.find({stop.parent.size(), stop.parent}); };
    Stops stops;
    std::map<std::string, std::vector<std::size_t>> byName;
    for (const auto& [key, stop] : rows) {
        if (parentOf(stop) != rows.end()) continue;
        const std::optional<Position>& here = stop.station.position;
        std::vector<std::size_t>& namesakes = byName[placeNameOf(stop.station)];
        const auto same = std::ranges::find_if(namesakes, [&](std::size_t other) {
            const std::optional<Position>& there = stops.stations[other].position;
            return !here || !there || kilometresBetween(*here, *there) <= kNamesakeKilometres;
        });
        stops.stationOf[key.second] = same != namesakes.end() ? *same : stops.stations.size();
        if (same != namesakes.end()) {
            stops.namesakes[stops.stations[*same].code].push_back(key.second);
            continue;
        }
        namesakes.push_back(stops.stations.size());
        stops.stations.push_back(stop.station);
    }
    // Two passes are needed, because a boarding area's parent is a platform, whose own parent is the station.
    for (int level = 0; level < 2; ++level) {
        for (const auto& [key, stop] : rows) {
            const auto parent = stops.stationOf.find(stop.parent);
            if (parent == stops.stationOf.end()) continue;
            const std::size_t station = stops.stationOf[key.second] = std::size_t{parent->second};
            if (!stops.stations[station].position) stops.stations[station].position = stop.station.position;
        }
    }
    if (const auto transfers = files.open("transfers.txt")) readTransfers(*transfers, stops);
    return stops;
}

}  // namespace turnback::detail::gtfs
