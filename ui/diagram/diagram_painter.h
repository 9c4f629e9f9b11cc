#pragma once

#include <functional>

#include "ui/common/theme.h"
#include "ui/diagram/diagram_passengers.h"
#include "ui/diagram/diagram_scene.h"

class QPainter;

namespace turnback::ui {

/// One of several plans that are drawn over each other.
struct DiagramOverlay {
    QString name;
    DiagramScene scene;
};

/// What stands out from the plan.
struct DiagramHighlights {
    std::function<bool(const Train&)> isSelected = [](const Train&) { return false; };
    std::optional<StationId> station;
    std::optional<Time> time;
    /// If there are any, they take the place of the plan's own changes.
    std::span<const DiagramOverlay> overlays;
    const DiagramPassengers* passengers = nullptr;
    /// Where a clock is running; else the time of deciding is drawn.
    std::optional<Time> now;
};

/// The part of a page that is left for the trains once the axes and the key have theirs.
QRectF diagramPlotArea(const QRectF& page, const DiagramScene& scene, const QFont& font);

/// Draws a time-distance diagram, on screen or on paper, in the painter's font.
void paintDiagram(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                  const Theme& theme, const DiagramHighlights& highlights = {});

}  // namespace turnback::ui
