#include "ui/map/traffic_painter.h"

#include <cmath>

#include <QPainter>

namespace turnback::ui {
namespace {

using Points = IdVector<StationId, QPointF>;

QPointF directionOf(const QLineF& line) {
    return QPointF(line.dx(), line.dy()) / std::max(1e-6, line.length());
}

QPointF rightOf(QPointF direction) {
    return {-direction.y(), direction.x()};
}

}  // namespace

void paintCrowds(QPainter& painter, const MapTraffic& traffic, const Points& points, const Theme& theme) {
    constexpr double kLargestRadius = 26;
    painter.setPen(QPen(withAlpha(theme.bus, 170), 1));
    painter.setBrush(withAlpha(theme.bus, 55));
    for (const auto& [station, size] : traffic.crowds) {
        const double radius = kLargestRadius * std::sqrt(size);
        if (radius > 4) painter.drawEllipse(points[station], radius, radius);
    }
}

void paintStreams(QPainter& painter, const MapTraffic& traffic, const Points& points) {
    const double widest = points.size() > 150 ? 4 : 8;
    for (const auto& [from, to, colour, size] : traffic.streams) {
        const QLineF line(points[from], points[to]);
        const double width = 1.5 + (widest - 1.5) * size;
        painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(line.translated(rightOf(directionOf(line)) * (width / 2 + 0.7)));
    }
}

void paintVehicles(QPainter& painter, const MapTraffic& traffic, const Points& points, const Theme& theme) {
    painter.setPen(QPen(theme.ink, 0.7));
    for (const auto& [from, to, progress, load, isBus] : traffic.vehicles) {
        const QLineF line(points[from], points[to]);
        const double size = (points.size() > 150 ? 0.6 : 1) * (4 + 1.1 * load.widthF());
        const QPointF ahead = directionOf(line) * size;
        const QPointF across = rightOf(ahead) * 0.62;
        const QPointF centre = line.pointAt(progress) + across;
        painter.setBrush(load.color());
        if (isBus) {
            painter.drawEllipse(centre, size * 0.55, size * 0.55);
        } else {
            painter.drawPolygon(
                QPolygonF({centre + ahead, centre - ahead * 0.7 + across, centre - ahead * 0.7 - across}));
        }
    }
}

}  // namespace turnback::ui
