#pragma once

#include "engine/orders/order_book.h"

namespace turnback::detail {

/// The quickest way between the order's two stations, as if nothing were disrupted.
StationPath directRouteOf(const Network& network, const Order& order);
/// The stations that the buses or shuttles of an order run over, from its `station` to its `to`. It is empty if there
/// is no way for them.
StationPath routeOf(const Situation& situation, const Order& order);

/// Adds the buses and shuttle trains that the orders ask for. Those of `inForce` that are on the same route go on, and
/// the others stop at the end of their trip.
void addShuttles(const Situation& situation, OrderBook& book, std::vector<Train> inForce, Plan& plan);

}  // namespace turnback::detail
