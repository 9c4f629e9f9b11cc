#include "ui/map/map_picking.h"

#include "ui/common/drawing.h"

namespace turnback::ui {

std::optional<StationId> MapPicker::stationAt(QPointF at, double reach) const {
    std::optional<StationId> nearest;
    for (const StationId station : network.stations().ids()) {
        const double distance = QLineF(at, frame.toPage(layout[station])).length();
        if (distance > reach) continue;
        reach = distance;
        nearest = station;
    }
    return nearest;
}

std::optional<LinkId> MapPicker::linkAt(QPointF at, int leastTracks) const {
    double reach = kClickReach;
    std::optional<LinkId> nearest;
    for (const LinkId link : network.links().ids()) {
        const double distance =
            distanceToSegment(at, {frame.toPage(layout[network[link].from]), frame.toPage(layout[network[link].to])});
        if (distance > reach || network[link].tracks < leastTracks) continue;
        reach = distance;
        nearest = link;
    }
    return nearest;
}

}  // namespace turnback::ui
