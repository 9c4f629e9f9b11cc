#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/import/gtfs/feed_files.h"

namespace turnback::detail::gtfs {

/// A transfer between two stations. `from` and `to` are positions in `Stops::stations`.
struct Footpath {
    std::size_t from = 0;
    std::size_t to = 0;
    std::optional<Seconds> time;
};

/// A feed's stops, merged into stations: platforms into their parent, and namesakes that lie close together.
struct Stops {
    std::vector<Station> stations;
    /// From a stop id to a position in `stations`.
    std::unordered_map<std::string, std::size_t> stationOf;
    /// For each station code, the other stop ids that were merged into it by name and not by `parent_station`.
    std::unordered_map<std::string, std::vector<std::string>> namesakes;
    /// The transfers between two different stations that `transfers.txt` allows.
    std::vector<Footpath> footpaths;
};

/// Reads `stops.txt`, and takes footpaths and the stations' transfer times from `transfers.txt`.
Stops readStops(FeedFiles& files);

/// Turns an id from a feed into a name, with an underscore in front if a spreadsheet would run it as a formula.
std::string safeName(std::string_view id);

}  // namespace turnback::detail::gtfs
