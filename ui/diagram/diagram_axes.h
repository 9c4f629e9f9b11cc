#pragma once

#include "ui/diagram/diagram_painter.h"

namespace turnback::ui {

/// The clock above the plot, the stations beside it, and their grid.
void paintDiagramAxes(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                      const Theme& theme, std::optional<StationId> selected);

/// What the colours and strokes mean, below the plot.
void paintDiagramKey(QPainter& painter, const QRectF& page, const DiagramScene& scene,
                     const DiagramHighlights& highlights, const Theme& theme);

/// Each differs from the others in colour and in its dashes, and is thinner than those under it.
QPen overlayPen(std::size_t index, const Theme& theme);
QPen commonPen(const Theme& theme);
QPen plannedPen(const Theme& theme);
QPen busPen(const Theme& theme);

}  // namespace turnback::ui
