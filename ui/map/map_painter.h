#pragma once

#include "engine/evaluation/plan_report.h"
#include "engine/orders/line_account.h"
#include "ui/common/theme.h"
#include "ui/map/map_layout.h"
#include "ui/map/map_traffic.h"

class QPainter;

namespace turnback::ui {

struct MapHighlights {
    StationPath corridor;
    /// The pieces of the selected train.
    std::vector<const Train*> trains;
    std::optional<StationId> station;
    std::optional<LinkId> hoveredLink;
    const MapTraffic* traffic = nullptr;
    /// The lines that meet a disruption, and the one of them that is selected, if any.
    std::span<const detail::LineAccount> accounts;
    std::string line;
};

/// The stations that a map of the incident has to show: the corridor near the disruptions, and where trains turn.
StationPath stationsOfIncident(const Situation& situation, std::span<const detail::LineAccount> accounts);

/// Draws the network with what a plan does to it, on screen or on paper, in the painter's font.
void paintMap(QPainter& painter, const QRectF& page, const PlanReport& report, const MapLayout& layout,
              const MapFrame& frame, const Theme& theme, const MapHighlights& highlights = {});

}  // namespace turnback::ui
