#include "engine/dispatch/resolving.h"

#include "engine/dispatch/retiming.h"
#include "engine/rules/check.h"

namespace turnback {

Plan resolveConflicts(const Situation& situation, const Plan& plan, const std::vector<std::string>& edited,
                      const std::vector<std::string>& locked) {
    Plan best = plan;
    std::size_t fewest = checkPlan(situation, plan).size();
    if (!checkStructure(situation, plan).empty()) return best;
    for (const std::size_t kept : {edited.size(), std::min<std::size_t>(edited.size(), 1), std::size_t{0}}) {
        if (fewest == 0) break;
        Precedence precedence{.fixedTrains = locked};
        precedence.fixedTrains.insert(precedence.fixedTrains.end(), edited.end() - static_cast<std::ptrdiff_t>(kept),
                                      edited.end());
        std::optional<Plan> retimed = retime(situation, plan, precedence);
        if (const std::size_t conflicts = retimed ? checkPlan(situation, *retimed).size() : fewest;
            conflicts < fewest) {
            best = std::move(*retimed);
            fewest = conflicts;
        }
    }
    return best;
}

}  // namespace turnback
