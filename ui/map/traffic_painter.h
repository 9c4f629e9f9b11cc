#pragma once

#include <QPointF>

#include "ui/map/map_traffic.h"

class QPainter;

/// In each of these, `points` holds the stations' places on the page.
namespace turnback::ui {

void paintCrowds(QPainter& painter, const MapTraffic& traffic, const IdVector<StationId, QPointF>& points,
                 const Theme& theme);
void paintStreams(QPainter& painter, const MapTraffic& traffic, const IdVector<StationId, QPointF>& points);
void paintVehicles(QPainter& painter, const MapTraffic& traffic, const IdVector<StationId, QPointF>& points,
                   const Theme& theme);

}  // namespace turnback::ui
