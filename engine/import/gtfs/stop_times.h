#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/import/gtfs/import.h"
#include "engine/import/gtfs/omissions.h"
#include "engine/import/gtfs/stops.h"

namespace turnback::detail::gtfs {

struct StopTime {
    int sequence;
    std::string stopId;
    std::size_t station;
    std::optional<Time> arrival;
    std::optional<Time> departure;
    bool board;
    bool alight;
    std::size_t line;
};

/// Puts a trip's stops in order, gives each its two times, and merges consecutive ones at one station.
void completeTimes(std::vector<StopTime>& stopTimes, Omissions& omissions);

/// Keeps the trip's longest run of consecutive stops inside the area. A stop without a position counts as inside if the
/// stop before it does.
void cutToArea(std::vector<StopTime>& stopTimes, const Stops& stops, const Area& area);

}  // namespace turnback::detail::gtfs
