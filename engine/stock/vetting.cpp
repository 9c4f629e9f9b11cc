#include "engine/stock/vetting.h"

#include <algorithm>

#include "engine/base/deadline.h"
#include "engine/evaluation/shortlist.h"

namespace turnback::detail::stock {

VettedFront vetShortlist(const Situation& situation, const WorkingFleet& fleet, const Front& front,
                         const Objectives& normal, const StockOptions& options) {
    const Deadline deadline(options.seconds, options.stop);
    VettedFront vetted{front};
    bool anyPassed = false;
    while (!vetted.front.empty() && !deadline.isOver()) {
        const Shortlist shortlist(vetted.front, normal);
        const auto* role = std::ranges::find_if(
            kRolesOfConcepts, [&](Role one) { return !vetted.verdicts.contains(vetted.front[shortlist[one]]); });
        if (role == kRolesOfConcepts.end()) break;
        const std::shared_ptr<const ScoredPlan> found = vetted.front[shortlist[*role]];
        StockOptions share = options;
        share.seconds = deadline.secondsLeft() / 2;
        const Shortage shortage = vetted.verdicts[found] = shortageOf(situation, fleet, found->plan, share);
        anyPassed = anyPassed || shortage.most == 0;
        if (shortage.least > 0) std::erase(vetted.front, found);
    }
    if (!anyPassed) vetted.front = front;
    return vetted;
}

}  // namespace turnback::detail::stock
