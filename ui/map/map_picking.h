#pragma once

#include "ui/map/map_layout.h"

namespace turnback::ui {

/// Finds what lies nearest to a point of the page, if it is near enough.
struct MapPicker {
    const Network& network;
    const MapLayout& layout;
    MapFrame frame;

    [[nodiscard]] std::optional<StationId> stationAt(QPointF at, double reach) const;
    [[nodiscard]] std::optional<LinkId> linkAt(QPointF at, int leastTracks) const;
};

}  // namespace turnback::ui
