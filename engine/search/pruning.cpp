#include "engine/search/pruning.h"

#include "engine/measures/edits.h"
#include "engine/measures/wording.h"

namespace turnback::detail {
namespace {

using Undoing = std::function<bool(Plan&)>;

std::vector<Undoing> waysToUndo(const Situation& situation, const Plan& plan) {
    std::vector<Undoing> ways;
    for (const Train& train : plan.trains) {
        ways.emplace_back([&situation, name = train.name, original = train.original](Plan& wishes) {
            if (original) restore(situation, wishes, *original);
            return original || cancel(situation, wishes, name);
        });
    }
    for (const Measure& measure : measuresOf(situation, plan)) {
        if (measure.kind != MeasureKind::Hold && measure.kind != MeasureKind::ExtraStop) continue;
        ways.emplace_back([&situation, measure](Plan& wishes) {
            return (measure.kind == MeasureKind::Hold ? release : removeStop)(situation, wishes, measure.train, measure.call);
        });
    }
    return ways;
}

/// The solution without the measure, if that measure was pointless.
SolutionPointer tryWithout(const Situation& situation, Workshop& workshop, const Solution& solution, Orders orders, const Undoing& undo) {
    std::optional<Plan> plan = undo(orders.wishes) ? workshop.draft(orders) : std::nullopt;
    if (!plan) return nullptr;
    Objectives allowed = solution.score.objectives;
    // Most measures are there to keep the deviation down, which shows without assigning anyone.
    if (!Objectives{allowed.passengerCost, operatingCost(situation, *plan), deviation(situation, *plan)}.dominates(allowed)) return nullptr;
    SolutionPointer leaner = workshop.finish(std::move(orders), std::move(*plan));
    allowed.passengerCost += kLeastWorthwhileSaving;
    const Objectives& result = leaner->score.objectives;
    const bool isLeaner = result.operatingCost < allowed.operatingCost || result.deviation < allowed.deviation;
    return isLeaner && result.isNoWorseThan(allowed) ? leaner : nullptr;
}

}  // namespace

SolutionPointer withoutPointlessMeasures(const Situation& situation, Workshop& workshop, SolutionPointer solution,
                                         const std::function<bool()>& mustStop) {
    // Undoing an order takes its knock-on with it. Then the timed plan stands in for the orders, which finds the
    // waits that retiming put in for a reason that has since gone.
    for (const bool onTimedPlan : {false, true}) {
        const auto ordersOf = [&](const Solution& of) { return onTimedPlan ? Orders{of.plan, of.orders.precedence} : of.orders; };
        for (bool pruned = true; pruned;) {
            pruned = false;
            for (const Undoing& undo : waysToUndo(situation, ordersOf(*solution).wishes)) {
                if (mustStop()) return solution;
                if (SolutionPointer leaner = tryWithout(situation, workshop, *solution, ordersOf(*solution), undo)) {
                    solution = std::move(leaner);
                    pruned = true;
                }
            }
        }
    }
    return solution;
}

}  // namespace turnback::detail
