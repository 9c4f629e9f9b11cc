#pragma once

#include <map>

#include "engine/evaluation/objectives.h"
#include "engine/stock/stock.h"

namespace turnback::detail::stock {

/// What the Composition Model has found of a front's shortlisted plans.
struct VettedFront {
    /// The front without the plans that leave a trip without a unit.
    Front front;
    /// The verdict on each plan that was put to the model, whether it has stayed or not.
    std::map<std::shared_ptr<const ScoredPlan>, Shortage> verdicts;
};

/// Puts each shortlisted plan to the Composition Model. One with a trip left without a unit leaves the front, and the
/// plan that takes its role is put to the model in its turn. If no plan is found that passes, or the options' time runs
/// out first, nothing is taken off the front.
VettedFront vetShortlist(const Situation& situation, const WorkingFleet& fleet, const Front& front,
                         const Objectives& normal, const StockOptions& options);

}  // namespace turnback::detail::stock
