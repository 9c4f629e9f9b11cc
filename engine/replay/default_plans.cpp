#include "engine/replay/default_plans.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/thinning.h"
#include "engine/orders/expansion.h"
#include "engine/rules/check.h"
#include "engine/search/common/reach.h"
#include "engine/search/common/recipe.h"
#include "engine/search/search.h"

namespace turnback {
namespace {

/// Where no runnable plan comes of the request, this is the plan of least deviation among the search's first ones.
Plan madeRunnable(const Situation& situation, Plan requested) {
    if (std::optional<Plan> plan = detail::thinUntilRunnable(situation, std::move(requested))) return std::move(*plan);
    const Front candidates = search(situation, {.preset = Preset::Trains, .threads = 1, .iterations = 0}).front;
    const auto deviationOf = [](const auto& found) { return found->score.objectives.deviation; };
    return candidates.empty() ? situation.inForce() : std::ranges::min(candidates, {}, deviationOf)->plan;
}

}  // namespace

Plan carryingOn(const Situation& situation) {
    if (const std::optional<detail::Concept>& orders = situation.inForce().madeFrom)
        return detail::Expander(situation).expand(*orders).plan;
    return isRunnable(situation, situation.inForce()) ? situation.inForce()
                                                      : madeRunnable(situation, situation.inForce());
}

Plan queueing(const Situation& situation) {
    Plan requested = situation.inForce();
    for (const Train& train : situation.inForce().trains) {
        if (train.original) restore(situation, requested, *train.original);
    }
    return madeRunnable(situation, std::move(requested));
}

Plan plainCancellation(const Situation& situation) {
    Plan requested = situation.inForce();
    const detail::Reach reach(situation, Scope::Affected, {});
    detail::applyRecipe(situation, requested, reach.touched(), {.throughOneIn = 0, .cut = detail::Recipe::Cut::Cancel});
    return madeRunnable(situation, std::move(requested));
}

}  // namespace turnback
