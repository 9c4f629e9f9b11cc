#pragma once

#include "engine/base/deadline.h"
#include "engine/mip/model.h"

namespace turnback::detail::mip {

struct Estimate {
    /// A point near an optimum of the relaxation. It keeps the columns' bounds, but may break the rows slightly.
    Values values;
    /// A lower bound on the model's optimum. It is valid however early the work was broken off.
    double bound = -kInfinity;
    /// The reduced costs that go with `bound`, or 0 where they are negative. Every solution costs at least the bound
    /// plus, for each column, its regret times the distance of its value from its lower bound.
    Values regrets;
};

/// Solves approximately a linear relaxation that is too large for the simplex method, by the restarted, reflected
/// Halpern form of the primal-dual hybrid gradient method. Every column must have finite bounds. It ends at the
/// deadline, or when the point's cost and the bound agree to within `gap`, as a share of the cost.
Estimate estimateRelaxation(const Model& model, double gap, const Deadline& deadline);

}  // namespace turnback::detail::mip
