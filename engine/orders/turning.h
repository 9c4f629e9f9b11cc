#pragma once

#include "engine/orders/treatment.h"

namespace turnback::detail {

/// Lets the sets of the trains that have ended before a gap take over the trains that cannot come through it.
///
/// Each set takes the first opposite train of its own line, so that it goes back where it came from. One that finds
/// none takes a train of another line of its pool. Reserves take what is left, as far as the orders give them.
void turnSets(const Situation& situation, OrderBook& book, Treatment& treatment, Plan& plan);

}  // namespace turnback::detail
