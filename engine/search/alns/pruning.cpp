#include "engine/search/alns/pruning.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/waits.h"
#include "engine/rules/sets.h"

namespace turnback::detail {
namespace {

using Undoing = std::function<bool(Plan&)>;

class Pruner {
public:
    Pruner(const Situation& situation, PlanBuilder& builder, SolutionPointer solution)
        : situation_(situation), builder_(builder), solution_(std::move(solution)) {}

    /// Each round has two passes. The first undoes measures in the decisions, which also removes their knock-on delays.
    /// The second takes the timed plan as the decisions, to find waits that retiming put in for a reason that has since
    /// gone.
    SolutionPointer prune(const std::function<bool()>& mustStop) {
        for (bool pruned = true; pruned;) {
            const SolutionPointer before = solution_;
            for (const bool onTimedPlan : {false, true}) {
                for (const Undoing& undo : waysToUndo(onTimedPlan ? solution_->plan : solution_->decisions.requested)) {
                    if (mustStop()) return solution_;
                    tryWithout(onTimedPlan ? Decisions{solution_->plan, solution_->decisions.precedence,
                                                       solution_->decisions.sets}
                                           : solution_->decisions,
                               undo, onTimedPlan);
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
            ways.emplace_back([this, edit, name = train.name, call](Plan& requested) {
                return edit(situation_, requested, name, call);
            });
        };
        for (const Train& train : plan.trains) {
            // Bringing sets back is part of every plan, whatever it costs.
            if (train.isEmptyRun()) continue;
            ways.emplace_back([this, name = train.name, original = train.original](Plan& requested) {
                if (original) restore(situation_, requested, *original);
                return original || cancel(situation_, requested, name);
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

    [[nodiscard]] int setsOutOfPlace(const Plan& plan) const {
        int sets = 0;
        for (const NightImbalance& imbalance : nightImbalancesOf(situation_, plan)) sets += std::abs(imbalance.sets);
        return sets;
    }

    void tryWithout(Decisions decisions, const Undoing& undo, bool onTimedPlan) {
        if (!undo(decisions.requested)) return;
        // Retiming is cautious, and would put back a wait that has turned out to be needless.
        std::optional<Plan> plan = onTimedPlan ? builder_.asItStands(decisions.requested) : std::nullopt;
        if (!plan || setsOutOfPlace(*plan) > setsOutOfPlace(solution_->plan)) plan = builder_.draft(decisions);
        if (!plan) return;
        Objectives allowed = solution_->score.objectives;
        // Most measures are there to keep the deviation down, which can be seen without assigning passengers.
        const Objectives drafted{allowed.passengerCost, operatingCost(situation_, *plan), deviation(situation_, *plan)};
        if (!drafted.dominates(allowed) || std::ranges::find(triedInVain_, *plan) != triedInVain_.end()) return;

        triedInVain_.push_back(*plan);
        SolutionPointer leaner = builder_.finish(std::move(decisions), std::move(*plan));
        const Objectives& result = leaner->score.objectives;
        allowed.passengerCost += kLeastWorthwhileSaving;
        if (result.isNoWorseThan(allowed) &&
            (result.operatingCost < allowed.operatingCost || result.deviation < allowed.deviation)) {
            solution_ = std::move(leaner);
            triedInVain_.clear();
        }
    }

    const Situation& situation_;
    PlanBuilder& builder_;
    SolutionPointer solution_;
    std::vector<Plan> triedInVain_;
};

}  // namespace

SolutionPointer withoutPointlessMeasures(const Situation& situation, PlanBuilder& builder, SolutionPointer solution,
                                         const std::function<bool()>& mustStop) {
    return Pruner(situation, builder, std::move(solution)).prune(mustStop);
}

}  // namespace turnback::detail
