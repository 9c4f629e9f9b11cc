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

/// What a diagram needs to colour the trains by their passengers, instead of by their lines.
struct DiagramPassengers {
    /// Returns the pen for a leg. `train` is a position in the report's timetable.
    std::function<QPen(std::size_t train, std::size_t leg)> penFor;
    const Loads* loads = nullptr;
    Key key;
    /// Journeys to draw over the trains, which are faded if there are any.
    std::vector<JourneyTrace> journeys;
};

}  // namespace turnback::ui
