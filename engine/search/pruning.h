#pragma once

#include <functional>

#include "engine/search/workshop.h"

namespace turnback::detail {

/// A measure that saves all passengers together less than this many minutes is not worth an order.
inline constexpr double kLeastWorthwhileSaving = 30;

/// Undoes, one at a time, every measure without which the plan is as cheap, deviates as little, and costs
/// passengers next to nothing more. Returns the same solution if it has none.
SolutionPointer withoutPointlessMeasures(const Situation& situation, Workshop& workshop, SolutionPointer solution,
                                         const std::function<bool()>& mustStop);

}  // namespace turnback::detail
