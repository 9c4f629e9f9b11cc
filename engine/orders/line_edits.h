#pragma once

#include "engine/orders/line_account.h"

namespace turnback::detail {

/// The plan's own orders. For a plan that has none, these are the orders that come nearest to what its lines do.
Concept ordersOf(const Situation& situation, const Plan& plan);

/// Gives one line a new order at the gap, and leaves what the other lines do as it is. The order names that one line.
/// It takes the place of the line's orders that it competes with: one with a station on that side only, and one without
/// on both. An order to thin with a count of 1 runs every train again.
Concept withOrderForLine(const Situation& situation, const Concept& orders, const Order& order);

/// Says why the line cannot be turned at the station; empty if nothing speaks against it beforehand.
std::string whyNotTurnAt(const Situation& situation, const LineAccount& account, StationId station);
/// Says why the plan does not do what an order for one line tells it to; empty if it does.
std::string whyNotFollowed(const Situation& situation, const Plan& plan, const Order& order);

/// What will have run by `now` under the plan, if the disruptions turn out to be these. Orders hold until the line
/// reopens, so where a forecast has run out before `now`, they are expanded again for the new end.
Plan whatHasRun(const Situation& situation, const Plan& plan, const std::vector<Disruption>& disruptions, Time now);

}  // namespace turnback::detail
