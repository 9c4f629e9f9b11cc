#pragma once

#include "engine/base/deadline.h"
#include "engine/stock/problem.h"

namespace turnback::detail::stock {

struct Effort {
    Solver solver = Solver::Automatic;
    Deadline deadline;
    /// The gap at which solving may stop, as a share of the objective. The penalties for trips without a unit are left
    /// out of that objective, since they would swamp it.
    double gap = 0;
    /// An absolute gap at which solving may stop. The wider of the two gaps applies.
    double tolerance = 0;
};

/// A coupling at which a particular unit joins a train.
struct Boarding {
    ConnectionId connection;
    std::size_t berth = 0;
    auto operator<=>(const Boarding&) const = default;
};

struct Solution {
    Choice choice;
    double objective = 0;
    double bound = 0;
    SolveStatus status = SolveStatus::Optimal;
    /// Where each unit with a fixed route joins trains, by its place in `Problem::units`. The other units leave the
    /// yards first in, first out.
    std::map<std::size_t, std::vector<Boarding>> boardings;
    /// The Composition Model's best prices, and the bound that they give.
    Prices prices;
    double pricedBound = 0;
    /// No better solution has fewer trips without a unit.
    int leastUnrun = 0;
};

/// The absolute gap that the effort allows between this solution and its bound.
inline double allowanceFor(const Problem& problem, const Solution& solution, const Effort& effort) {
    const double unrun = problem.penalties.tripWithoutUnit * problem.tripsWithoutUnit(solution.choice);
    return std::max(effort.tolerance, effort.gap * (solution.objective - unrun));
}

/// Solves the Composition Model, which ignores the restrictions on units. `start` must not take more units from a yard
/// than it has.
Solution solveByCompositions(const Problem& problem, const Effort& effort, const std::optional<Choice>& start = {});

/// Solves the path model by branch and price. The objective of `start` must include its broken restrictions, and its
/// bound is taken on trust. No yard may have a price for adding units.
Solution solveByPaths(const Problem& problem, const Effort& effort, Solution start);

}  // namespace turnback::detail::stock
