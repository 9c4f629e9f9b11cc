#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/io/gtfs/import.h"
#include "engine/io/gtfs/omissions.h"
#include "engine/io/gtfs/stops.h"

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

/// Keeps the longest run of stops inside. A stop without a position goes with the one before.
void cutToArea(std::vector<StopTime>& stopTimes, const Stops& stops, const Area& area);

}  // namespace turnback::detail::gtfs
