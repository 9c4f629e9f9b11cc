#include "engine/search/pruning.h"

#include <algorithm>

#include "engine/measures/edits.h"
#include "engine/measures/waits.h"

namespace turnback::detail {
namespace {

using Undoing = std::function<bool(Plan&)>;

class Pruner {
public:
    Pruner(const Situation& situation, Workshop& workshop, SolutionPointer solution)
        : situation_(situation), workshop_(workshop), solution_(std::move(solution)) {}

    /// Undoing an order takes its knock-on with it. Then the timed plan stands in for the orders, which finds the
    /// waits that retiming put in for a reason that has since gone.
    SolutionPointer prune(const std::function<bool()>& mustStop) {
        for (bool pruned = true; pruned;) {
            const SolutionPointer before = solution_;
            for (const bool onTimedPlan : {false, true}) {
                for (const Undoing& undo : waysToUndo(onTimedPlan ? solution_->plan : solution_->orders.wishes)) {
                    if (mustStop()) return solution_;
                    tryWithout(onTimedPlan ? Orders{solution_->plan, solution_->orders.precedence} : solution_->orders,
                               undo);
                }
            }
            pruned = solution_ != before;
        }
        return solution_;
    }

private:
    [[nodiscard]] std::vector<Undoing> waysToUndo(const Plan& plan) const {
        std::vector<Undoing> ways;
        const auto atCall = [&](auto edit, const Train& train, std::size_t call) {
            ways.emplace_back(
                [this, edit, name = train.name, call](Plan& wishes) { return edit(situation_, wishes, name, call); });
        };
        for (const Train& train : plan.trains) {
            ways.emplace_back([this, name = train.name, original = train.original](Plan& wishes) {
                if (original) restore(situation_, wishes, *original);
                return original || cancel(situation_, wishes, name);
            });
            for (std::size_t call = 1; call < train.legCount() && train.original; ++call) {
                const Call* planned = situation_.plannedCallOf(train, call);
                if (train.calls[call].stop && (planned == nullptr || !planned->stop)) atCall(removeStop, train, call);
            }
        }
        for (const Wait& wait : waitsOf(situation_, plan)) {
            if (!wait.isForced()) atCall(release, *wait.train, wait.call);
        }
        return ways;
    }

    void tryWithout(Orders orders, const Undoing& undo) {
        std::optional<Plan> plan = undo(orders.wishes) ? workshop_.draft(orders) : std::nullopt;
        if (!plan) return;
        Objectives allowed = solution_->score.objectives;
        // Most measures are there to keep the deviation down, which shows without assigning anyone.
        const Objectives drafted{allowed.passengerCost, operatingCost(situation_, *plan), deviation(situation_, *plan)};
        if (!drafted.dominates(allowed) || std::ranges::find(triedInVain_, *plan) != triedInVain_.end()) return;

        triedInVain_.push_back(*plan);
        SolutionPointer leaner = workshop_.finish(std::move(orders), std::move(*plan));
        const Objectives& result = leaner->score.objectives;
        allowed.passengerCost += kLeastWorthwhileSaving;
        if (result.isNoWorseThan(allowed) &&
            (result.operatingCost < allowed.operatingCost || result.deviation < allowed.deviation)) {
            solution_ = std::move(leaner);
            triedInVain_.clear();
        }
    }

    const Situation& situation_;
    Workshop& workshop_;
    SolutionPointer solution_;
    std::vector<Plan> triedInVain_;
};

}  // namespace

SolutionPointer withoutPointlessMeasures(const Situation& situation, Workshop& workshop, SolutionPointer solution,
                                         const std::function<bool()>& mustStop) {
    return Pruner(situation, workshop, std::move(solution)).prune(mustStop);
}

}  // namespace turnback::detail
