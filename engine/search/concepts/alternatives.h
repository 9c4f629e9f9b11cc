#pragma once

#include "engine/evaluation/plan_report.h"
#include "engine/orders/sides.h"

namespace turnback::detail {

/// The orders that a dispatcher might give in the place of this one, the nearest first.
std::vector<Order> alternativesTo(const Situation& situation, const Sides& sides, const Order& order);

/// The concept with another order at that position, or with none.
Concept replaced(Concept orders, std::size_t position, const std::optional<Order>& order);

/// What a concept would give with one of its orders changed.
struct Variant {
    /// Unset for the concept without the order.
    std::optional<Order> order;
    Score score;
    /// Whether the traffic would lock up, so that further trains have to be cancelled.
    bool isThinned = false;
};

/// Says what an order is worth: first the concept without it, and then with each of its alternatives that anything
/// would follow.
std::vector<Variant> variantsOf(Reporter& reporter, const Concept& orders, std::size_t position);

/// What the concept gives for an early and a late end. Those are the ends of `possibleEndsOf`, or else 30 minutes
/// before and 60 after the forecast.
std::vector<OtherEnd> outlookOf(Reporter& reporter, const Concept& orders);

}  // namespace turnback::detail
