#pragma once

#include "ui/strips/strip_layout.h"

class QPainter;

namespace turnback::ui {

/// Draws one strip of the layout, on screen or on paper. The station that is `pointedAt` is ringed, and always named.
void paintStrip(QPainter& painter, const StripLayout& layout, const Strip& strip, const Theme& theme,
                std::optional<StationId> pointedAt = std::nullopt);

}  // namespace turnback::ui
