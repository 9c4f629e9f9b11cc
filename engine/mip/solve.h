#pragma once

#include <optional>

#include "engine/base/deadline.h"
#include "engine/mip/model.h"
#include "engine/mip/solver.h"

namespace turnback::detail::mip {

/// The status of work that the deadline has ended early.
inline SolveStatus statusCutShort(const Deadline& deadline) {
    return deadline.isStopped() ? SolveStatus::Stopped : SolveStatus::TimeLimit;
}

struct Task {
    const Model& model;
    Deadline deadline;
    /// The solver may stop once its solution is within this of its bound. The gap is absolute, since one large penalty
    /// in the objective would swamp a relative one.
    double gap = 0;
    /// A solution to improve on, if there is one.
    std::optional<Values> start;
};

/// Where no solution was found, `values` is unset and `objective` infinite.
struct Outcome {
    SolveStatus status = SolveStatus::Infeasible;
    std::optional<Values> values;
    double objective = kInfinity;
    double bound = -kInfinity;
};

/// Minimises the model. The outcome is never worse than a feasible start. Throws `std::runtime_error` if the solver is
/// missing or breaks down.
Outcome solve(Solver solver, const Task& task);

/// The two back ends of `solve`. They give only the values and the bound, from which `solve` works out the rest.
Outcome solveWithGlpk(const Task& task);
Outcome solveWithCbc(const Task& task);

/// The status of a search that has ended with this objective and this bound. `gap` is absolute.
SolveStatus statusOf(double objective, double bound, double gap, const Deadline& deadline);

}  // namespace turnback::detail::mip
