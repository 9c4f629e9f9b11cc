#include "engine/dispatch/resolving.h"

#include "engine/dispatch/thinning.h"
#include "engine/rules/check.h"

namespace turnback {

namespace {

/// A breach of rules 1 to 7 counts for more than any number of the others.
std::pair<std::size_t, std::size_t> faultsOf(const Situation& situation, const Plan& plan) {
    return {checkPlan(situation, plan).size(), checkRunnable(situation, plan).size()};
}

}  // namespace

Plan resolveConflicts(const Situation& situation, const Plan& plan, const std::vector<std::string>& edited,
                      const std::vector<std::string>& locked) {
    Plan best = plan;
    if (!checkStructure(situation, plan).empty()) return best;
    auto fewest = faultsOf(situation, plan);
    for (const bool keepsSets : {true, false}) {
        for (const std::size_t kept : {edited.size(), std::min<std::size_t>(edited.size(), 1), std::size_t{0}}) {
            if (fewest.first == 0 && (fewest.second == 0 || !keepsSets)) return best;
            Precedence precedence{.fixedTrains = locked};
            precedence.fixedTrains.insert(precedence.fixedTrains.end(),
                                          edited.end() - static_cast<std::ptrdiff_t>(kept), edited.end());
            std::optional<Plan> retimed =
                keepsSets ? detail::retimeRunnable(situation, plan, precedence) : retime(situation, plan, precedence);
            if (const auto faults = retimed ? faultsOf(situation, *retimed) : fewest; faults < fewest) {
                best = std::move(*retimed);
                fewest = faults;
            }
        }
        if (!keepsSets || fewest == std::pair<std::size_t, std::size_t>()) continue;
        if (std::optional<Plan> thinned = detail::thinUntilRunnable(situation, plan, {.fixedTrains = locked}))
            return std::move(*thinned);
    }
    return best;
}

}  // namespace turnback
