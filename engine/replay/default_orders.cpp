#include "engine/replay/default_orders.h"

#include <algorithm>

#include "engine/measures/edits.h"
#include "engine/measures/retiming.h"
#include "engine/rules/check.h"
#include "engine/search/reach.h"
#include "engine/search/recipe.h"

namespace turnback {
namespace {

Plan madeLawful(const Situation& situation, Plan wishes) {
    constexpr int kMostRepairs = 20;
    Plan nearest = situation.inForce();
    for (int repair = 0; repair < kMostRepairs; ++repair) {
        const std::optional<Plan> timed = retime(situation, wishes);
        if (!timed) break;
        const Conflicts conflicts = checkPlan(situation, *timed);
        if (conflicts.empty()) return *timed;
        // Times cannot mend it, so a train has to give way altogether.
        const auto givesWay = [&](const Conflict& conflict) {
            return cancel(situation, wishes, conflict.culprit.train) ||
                   (conflict.other && cancel(situation, wishes, conflict.other->train));
        };
        if (canBeScored(situation, *timed)) nearest = *timed;
        if (std::ranges::none_of(conflicts, givesWay)) break;
    }
    const Front concepts = search(situation, {.threads = 1, .iterations = 0}).front;
    return concepts.empty() ? nearest : std::ranges::min(concepts, {}, [](const auto& found) {
                                            return found->score.objectives.deviation;
                                        })->plan;
}

}  // namespace

Plan carryingOn(const Situation& situation) {
    return checkPlan(situation, situation.inForce()).empty() ? situation.inForce()
                                                             : madeLawful(situation, situation.inForce());
}

Plan queueing(const Situation& situation) {
    Plan wishes = situation.inForce();
    for (const Train& train : situation.inForce().trains) {
        if (train.original) restore(situation, wishes, *train.original);
    }
    return madeLawful(situation, std::move(wishes));
}

Plan plainCancellation(const Situation& situation) {
    Plan wishes = situation.inForce();
    const detail::Reach reach(situation, Scope::Affected, {});
    detail::applyRecipe(situation, wishes, reach.touched(), {.throughOneIn = 0, .cut = detail::Recipe::Cut::Cancel});
    return madeLawful(situation, std::move(wishes));
}

}  // namespace turnback
