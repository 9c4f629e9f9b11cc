#pragma once

#include "engine/orders/sides.h"
#include "engine/search/common/reach.h"

namespace turnback::detail {

/// What there is to choose from in one situation. It is immutable, so threads share it.
struct Choices {
    Choices(const Situation& ofSituation, const Reach& reach, Scope scope);

    /// The orders that turn each side at the nearest station whose platforms are then in use for at most this share of
    /// the time. Where no station has the room, the side is thinned, or else not run.
    [[nodiscard]] std::vector<Order> turningWithin(double utilisation) const;
    /// The pairs of stations between which buses would bridge a gap, given these orders for single lines.
    [[nodiscard]] std::vector<std::pair<StationId, StationId>> bridgesFor(const std::vector<Order>& orders) const;

    const Situation& situation;
    Sides sides;
    std::vector<Gap> gaps;
    /// An order for each way round that a line has.
    std::vector<Order> diversions;
    /// An order for each line and each station that it passes, where the disruption takes stops away.
    std::vector<Order> stops;
    /// The lines that no disruption hinders, and that may be thinned all the same.
    std::vector<std::string> otherLines;
    bool hasTracksLeft = false;
};

}  // namespace turnback::detail
