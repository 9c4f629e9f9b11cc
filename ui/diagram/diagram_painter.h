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

/// What a diagram shows besides the plan itself: the selection, other plans, passengers and the present time.
struct DiagramHighlights {
    std::function<bool(const Train&)> isSelected = [](const Train&) { return false; };
    std::optional<StationId> station;
    std::optional<Time> time;
    /// If there are any overlays, they are drawn instead of the plan's own changes.
    std::span<const DiagramOverlay> overlays;
    const DiagramPassengers* passengers = nullptr;
    /// Where to draw the "now" line during a replay. If this is unset, it is drawn at the situation's time of deciding.
    std::optional<Time> now;
    /// The selected line, beside which the others fade.
    std::string line;
};

/// Returns the part of a page that is left for the trains after the axes and the legend.
QRectF diagramPlotArea(const QRectF& page, const DiagramScene& scene, const QFont& font);

/// Draws a time-distance diagram, on screen or on paper, in the painter's font.
void paintDiagram(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                  const Theme& theme, const DiagramHighlights& highlights = {});

}  // namespace turnback::ui
