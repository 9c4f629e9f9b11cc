#pragma once

#include "ui/diagram/diagram_painter.h"

namespace turnback::ui {

/// Paints the times along the top of the page, with their lines down the plot.
void paintClock(QPainter& painter, const QRectF& page, const DiagramFrame& frame, const Theme& theme);

/// Paints the clock above the plot, the stations beside it, and their grid.
void paintDiagramAxes(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                      const Theme& theme, std::optional<StationId> selected);

/// Paints the legend of colours and strokes below the plot.
void paintDiagramKey(QPainter& painter, const QRectF& page, const DiagramScene& scene,
                     const DiagramHighlights& highlights, const Theme& theme);

/// Returns the pen for one of several overlaid plans. Each has its own colour and dashes, and later ones are thinner,
/// so that those beneath still show.
QPen overlayPen(std::size_t index, const Theme& theme);
QPen commonPen(const Theme& theme);
QPen plannedPen(const Theme& theme);
QPen busPen(const Theme& theme);

}  // namespace turnback::ui
