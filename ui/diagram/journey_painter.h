#pragma once

#include "ui/diagram/diagram_passengers.h"
#include "ui/diagram/diagram_scene.h"

class QPainter;

namespace turnback::ui {

QPen journeyPen(bool inNormalService, const Theme& theme);

/// A stretch off the corridor is a thin dotted line to where it comes back.
void paintJourneys(QPainter& painter, std::span<const JourneyTrace> journeys, const DiagramScene& scene,
                   const DiagramFrame& frame, const Theme& theme);

}  // namespace turnback::ui
