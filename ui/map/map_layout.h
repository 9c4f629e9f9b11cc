#pragma once

#include <QPointF>
#include <QRectF>

#include "engine/model/network.h"

namespace turnback::ui {

/// Where each station goes on a flat map, north up. Stations without a position are placed by their links.
class MapLayout {
public:
    MapLayout() = default;
    explicit MapLayout(const Network& network);

    QPointF operator[](StationId station) const { return points_[station]; }
    [[nodiscard]] const QRectF& bounds() const { return bounds_; }
    /// The smallest box round these stations, of which there must be at least one.
    [[nodiscard]] QRectF boundsOf(const StationPath& stations) const;
    /// The place on earth that a point of the map stands for.
    [[nodiscard]] Position positionAt(QPointF point) const;

private:
    IdVector<StationId, QPointF> points_;
    QRectF bounds_;
    /// The length of a degree of longitude divided by that of a degree of latitude, at the network's latitude.
    double squeeze_ = 1;
};

/// Returns the direction in which a station's name has most room: across a line that runs through it, or beyond one
/// that ends there.
QPointF openSideOf(const Network& network, const IdVector<StationId, QPointF>& points, StationId station);

/// Where a layout lies on a page.
struct MapFrame {
    QPointF origin;
    double scale = 1;

    static MapFrame fitting(const MapLayout& layout, const QRectF& page) { return fitting(layout.bounds(), page); }
    static MapFrame fitting(const QRectF& bounds, const QRectF& page);
    /// Shows these stations with their surroundings. If that is hardly closer than the whole network, it shows that.
    static MapFrame around(const MapLayout& layout, const StationPath& stations, const QRectF& page);
    [[nodiscard]] QPointF toPage(QPointF point) const { return origin + point * scale; }
    [[nodiscard]] QPointF fromPage(QPointF point) const { return (point - origin) / scale; }
};

}  // namespace turnback::ui
