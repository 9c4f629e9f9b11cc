#pragma once

#include <functional>
#include <vector>

#include "engine/passengers/journey.h"
#include "ui/common/load_colours.h"

namespace turnback::ui {

/// The way that some passengers take.
struct JourneyTrace {
    struct Waypoint {
        StationId station;
        Time time;
        auto operator<=>(const Waypoint&) const = default;
    };

    std::vector<Waypoint> waypoints;
    bool inNormalService = false;
    bool givesUp = false;
    auto operator<=>(const JourneyTrace&) const = default;
};

/// Passengers, drawn instead of the lines' colours.
struct DiagramPassengers {
    /// For a leg of a train, by its position in the report's timetable.
    std::function<QPen(std::size_t train, std::size_t leg)> penFor;
    const Loads* loads = nullptr;
    Key key;
    /// If there are any, the trains step back behind them.
    std::vector<JourneyTrace> journeys;
};

}  // namespace turnback::ui
