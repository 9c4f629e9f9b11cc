#include <glpk.h>

#include "engine/mip/relaxation.h"
#include "engine/mip/solve.h"

namespace turnback::detail::mip {
namespace {

struct Watch {
    const Task& task;
    /// The starting solution, indexed from 1 as GLPK wants it. Empty if there is none, or once GLPK has been given it.
    std::vector<double> start;
    double bound;
};

void watchTree(glp_tree* tree, void* info) {
    Watch& watch = *static_cast<Watch*>(info);
    if (glp_ios_reason(tree) == GLP_IHEUR && !watch.start.empty()) {
        glp_ios_heur_sol(tree, watch.start.data());
        watch.start.clear();
    }
    if (glp_ios_reason(tree) == GLP_ISELECT)
        watch.bound = std::max(watch.bound, glp_ios_node_bound(tree, glp_ios_best_node(tree)));
    glp_prob* problem = glp_ios_get_prob(tree);
    const bool isNearEnough =
        glp_mip_status(problem) == GLP_FEAS && glp_mip_obj_val(problem) - watch.bound <= watch.task.gap;
    if (isNearEnough || watch.task.deadline.isOver()) glp_ios_terminate(tree);
}

}  // namespace

Outcome solveWithGlpk(const Task& task) {
    Relaxation root(task.model);
    if (const SolveStatus status = root.solve(task.deadline); status != SolveStatus::Optimal)
        return {.bound = status == SolveStatus::Infeasible ? kInfinity : -kInfinity};
    Watch watch{task, {}, root.objective()};
    if (task.start && task.model.admits(*task.start)) {
        watch.start.push_back(0);
        watch.start.insert(watch.start.end(), task.start->begin(), task.start->end());
    }
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tol_obj = 1e-10;
    options.cb_func = watchTree;
    options.cb_info = &watch;
    Outcome outcome{.values = Values(task.model.columns.size())};
    root.withProblem([&](glp_prob* problem) {
        outcome.bound = glp_intopt(problem, &options) == 0 ? kInfinity : watch.bound;
        if (const int status = glp_mip_status(problem); status != GLP_OPT && status != GLP_FEAS)
            return outcome.values.reset();
        int column = 0;
        for (double& value : *outcome.values) value = glp_mip_col_val(problem, ++column);
    });
    return outcome;
}

}  // namespace turnback::detail::mip
