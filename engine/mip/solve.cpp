#include "engine/mip/solve.h"

#include <array>
#include <cmath>

#include "engine/base/child_process.h"

namespace turnback {

bool isInstalled(Solver solver) {
    return solver != Solver::Cbc || detail::findProgram("cbc");
}

std::string_view nameOf(SolveStatus status) {
    constexpr auto kNames =
        std::to_array<std::string_view>({"optimal", "within gap", "time limit", "stopped", "infeasible"});
    return kNames.at(static_cast<std::size_t>(status));
}

namespace detail::mip {

SolveStatus statusOf(double objective, double bound, double gap, const Deadline& deadline) {
    if (objective == kInfinity) return bound == kInfinity ? SolveStatus::Infeasible : statusCutShort(deadline);
    const double rounding = 1e-4 + 1e-9 * std::abs(objective);
    if (objective - bound <= rounding) return SolveStatus::Optimal;
    return objective - bound <= gap + rounding ? SolveStatus::WithinGap : statusCutShort(deadline);
}

Outcome solve(Solver solver, const Task& task) {
    const bool usesCbc = solver == Solver::Cbc || (solver == Solver::Automatic && isInstalled(Solver::Cbc));
    Outcome outcome;
    if (task.model.columns.empty()) {
        outcome = {.values = Values(), .bound = kInfinity};
    } else if (!task.deadline.isOver()) {
        outcome = usesCbc ? solveWithCbc(task) : solveWithGlpk(task);
    }
    for (const std::optional<Values>& values : {std::exchange(outcome.values, {}), task.start}) {
        if (!values || !task.model.admits(*values) || task.model.costOf(*values) >= outcome.objective) continue;
        outcome.objective = task.model.costOf(*values);
        outcome.values = values;
    }
    outcome.bound = std::min(outcome.bound, outcome.objective);
    outcome.status = statusOf(outcome.objective, outcome.bound, task.gap, task.deadline);
    return outcome;
}

}  // namespace detail::mip
}  // namespace turnback
