#include "engine/replay/default_plans.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/retiming.h"
#include "engine/rules/check.h"
#include "engine/search/common/reach.h"
#include "engine/search/common/recipe.h"
#include "engine/search/search.h"

namespace turnback {
namespace {

Plan madeLawful(const Situation& situation, Plan requested) {
    constexpr int kMostRepairs = 20;
    Plan nearest = situation.inForce();
    for (int repair = 0; repair < kMostRepairs; ++repair) {
        const std::optional<Plan> timed = retime(situation, requested);
        if (!timed) break;
        const Conflicts conflicts = checkPlan(situation, *timed);
        if (conflicts.empty()) return *timed;
        // Retiming cannot resolve these conflicts, so a train in one of them is cancelled.
        const auto givesWay = [&](const Conflict& conflict) {
            return cancel(situation, requested, conflict.culprit.train) ||
                   (conflict.other && cancel(situation, requested, conflict.other->train));
        };
        if (canBeScored(situation, *timed)) nearest = *timed;
        if (std::ranges::none_of(conflicts, givesWay)) break;
    }
    const Front candidates = search(situation, {.threads = 1, .iterations = 0}).front;
    return candidates.empty() ? nearest : std::ranges::min(candidates, {}, [](const auto& found) {
                                              return found->score.objectives.deviation;
                                          })->plan;
}

}  // namespace

Plan carryingOn(const Situation& situation) {
    return checkPlan(situation, situation.inForce()).empty() ? situation.inForce()
                                                             : madeLawful(situation, situation.inForce());
}

Plan queueing(const Situation& situation) {
    Plan requested = situation.inForce();
    for (const Train& train : situation.inForce().trains) {
        if (train.original) restore(situation, requested, *train.original);
    }
    return madeLawful(situation, std::move(requested));
}

Plan plainCancellation(const Situation& situation) {
    Plan requested = situation.inForce();
    const detail::Reach reach(situation, Scope::Affected, {});
    detail::applyRecipe(situation, requested, reach.touched(), {.throughOneIn = 0, .cut = detail::Recipe::Cut::Cancel});
    return madeLawful(situation, std::move(requested));
}

}  // namespace turnback
