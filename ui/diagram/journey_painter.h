#pragma once

#include "ui/diagram/diagram_passengers.h"
#include "ui/diagram/diagram_scene.h"

class QPainter;

namespace turnback::ui {

QPen journeyPen(bool inNormalService, const Theme& theme);

/// Paints passengers' journeys. Where one leaves the corridor, a thin dotted line leads to where it comes back.
void paintJourneys(QPainter& painter, std::span<const JourneyTrace> journeys, const DiagramScene& scene,
                   const DiagramFrame& frame, const Theme& theme);

}  // namespace turnback::ui
