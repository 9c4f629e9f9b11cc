#include "ui/diagram/journey_painter.h"

#include <QPainter>

#include "ui/common/drawing.h"

namespace turnback::ui {
namespace {

void paintJourney(QPainter& painter, const JourneyTrace& journey, const DiagramScene& scene, const DiagramFrame& frame,
                  const Theme& theme) {
    const QPen pen = journeyPen(journey.inNormalService, theme);
    QPolygonF stretch;
    bool isAway = false;
    const auto drawStretch = [&] {
        painter.setPen(pen);
        painter.drawPolyline(stretch);
    };
    for (const auto& [station, time] : journey.waypoints) {
        const std::optional<double> place = scene.placeOf(station);
        const bool wasAway = std::exchange(isAway, !place);
        if (!place) continue;
        const QPointF point = frame.toPage(QPointF(secondsOf(time), *place));
        if (wasAway && !stretch.isEmpty()) {
            drawStretch();
            painter.setPen(QPen(pen.color(), 1.6, Qt::DotLine));
            painter.drawLine(stretch.back(), point);
            stretch.clear();
        }
        stretch << point;
    }
    drawStretch();
    if (journey.givesUp && !stretch.isEmpty()) drawBadge(painter, stretch.back(), 5.5, "×", pen.color(), theme);
}

}  // namespace

QPen journeyPen(bool inNormalService, const Theme& theme) {
    return inNormalService ? QPen(theme.ink, 1.8, Qt::DashLine, Qt::FlatCap)
                           : QPen(theme.bus, 3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
}

void paintJourneys(QPainter& painter, std::span<const JourneyTrace> journeys, const DiagramScene& scene,
                   const DiagramFrame& frame, const Theme& theme) {
    for (const bool inNormalService : {false, true}) {
        for (const JourneyTrace& journey : journeys) {
            if (journey.inNormalService == inNormalService &&
                secondsOf(journey.waypoints.back().time) >= frame.window.left() &&
                secondsOf(journey.waypoints.front().time) <= frame.window.right())
                paintJourney(painter, journey, scene, frame, theme);
        }
    }
}

}  // namespace turnback::ui
