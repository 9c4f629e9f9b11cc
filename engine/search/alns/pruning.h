#pragma once

#include <functional>

#include "engine/search/common/plan_builder.h"

namespace turnback::detail {

/// A measure that saves all passengers together no more than this many minutes is not worth the staff's trouble.
inline constexpr double kLeastWorthwhileSaving = 30;

/// Undoes measures one at a time, wherever that lowers the operating cost or the deviation, raises neither, and costs
/// passengers at most `kLeastWorthwhileSaving`. Returns the same solution if it has no such measure.
SolutionPointer withoutPointlessMeasures(const Situation& situation, PlanBuilder& builder, SolutionPointer solution,
                                         const std::function<bool()>& mustStop);

}  // namespace turnback::detail
