#pragma once

#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"
#include "ui/common/load_colours.h"

namespace turnback::ui {

/// Passengers and trains at one time, which the map draws instead of a plan's totals.
struct MapTraffic {
    /// A band along one direction of a link, drawn on the right-hand side of the way it runs.
    struct Stream {
        StationId from;
        StationId to;
        QColor colour;
        /// The band's width, from 0 for the narrowest to 1 for the widest.
        double size = 0;
    };
    struct Vehicle {
        StationId from;
        StationId to;
        /// How far along the link it is, from 0 at `from` to 1 at `to`.
        double progress = 0;
        QPen load;
        bool isBus = false;
    };
    struct Crowd {
        StationId station;
        /// The circle's area, with 1 for a full-sized circle.
        double size = 0;
    };
    /// A sign on the middle of a link.
    struct Badge {
        LinkId link;
        QString text;
        QColor colour;
        bool isLarge = false;
    };

    std::vector<Stream> streams;
    std::vector<Vehicle> vehicles;
    std::vector<Crowd> crowds;
    std::vector<Badge> badges;
    Key key;
    /// The map draws only the disruptions that are in effect at this time.
    Time time;
    bool showsCorridor = true;
};

}  // namespace turnback::ui
