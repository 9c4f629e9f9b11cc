#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/io/gtfs/feed_files.h"

namespace turnback::detail::gtfs {

/// Its ends are positions in `Stops::stations`.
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
    /// By station code, the other stop ids that were joined to it for their name alone.
    std::unordered_map<std::string, std::vector<std::string>> namesakes;
    /// Between two stations, from `transfers.txt`.
    std::vector<Footpath> footpaths;
};

/// Also takes the stations' changing times from `transfers.txt`.
Stops readStops(FeedFiles& files);

/// An id from a feed as a name of ours, which no spreadsheet would run as a formula.
std::string safeName(std::string_view id);

}  // namespace turnback::detail::gtfs
