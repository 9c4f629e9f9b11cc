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

private:
    IdVector<StationId, QPointF> points_;
    QRectF bounds_;
};

/// Where a layout lies on a page.
struct MapFrame {
    QPointF origin;
    double scale = 1;

    static MapFrame fitting(const MapLayout& layout, const QRectF& page);
    [[nodiscard]] QPointF toPage(QPointF point) const { return origin + point * scale; }
};

}  // namespace turnback::ui
