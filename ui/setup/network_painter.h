#pragma once

#include "ui/common/theme.h"
#include "ui/map/map_layout.h"

class QPainter;

namespace turnback::ui {

/// The network as it is built: tracks, roads, and what is still to be checked.
struct NetworkPicture {
    const Network& network;
    /// The stations' places on the page.
    IdVector<StationId, QPointF> points;
    /// What to highlight: one station, the two ends of a link, or a train's route.
    StationPath highlighted;
    /// Where the link that is being drawn from the highlighted station would end.
    std::optional<QPointF> pen;
    double kilometresPerPixel = 0;

    void paint(QPainter& painter, const QRectF& page, const Theme& theme) const;
};

}  // namespace turnback::ui
