#pragma once

#include <span>

#include "engine/search/concepts/choices.h"

namespace turnback::detail {

/// The orders of several concepts, each spread out to single lines.
using OrderLists = std::vector<std::vector<Order>>;

/// The concepts that the search starts from, the most promising first.
OrderLists startingOrders(const Choices& choices);

/// A refinement offers a few versions of a concept that differ in one measure which often pays.
using Refinement = OrderLists (*)(const Choices&, const std::vector<Order>&);

/// The search applies these one after the other to the best concept so far. On a large railway it has time for little
/// else, so they must not be left to chance.
std::span<const Refinement> refinements();

}  // namespace turnback::detail
