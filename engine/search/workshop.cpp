#include "engine/search/workshop.h"

#include <algorithm>

#include "engine/measures/edits.h"
#include "engine/rules/check.h"

namespace turnback::detail {

std::optional<Plan> Workshop::draft(const Orders& orders) const {
    std::optional<Plan> plan = retime(situation_, orders.wishes, orders.precedence);
    return plan && checkPlan(situation_, *plan).empty() ? plan : std::nullopt;
}

SolutionPointer Workshop::finish(Orders orders, Plan plan) {
    while (true) {
        const Score score = evaluator_.score(plan);
        tidy(situation_, orders.wishes);
        Orders trimmed = orders;
        std::optional<Plan> leaner = trimEmptyRuns(trimmed.wishes, plan) ? draft(trimmed) : std::nullopt;
        if (!leaner) return std::make_shared<Solution>(Solution{{std::move(plan), score}, std::move(orders)});
        orders = std::move(trimmed);
        plan = std::move(*leaner);
    }
}

SolutionPointer Workshop::build(Orders orders, const Solution* parent) {
    std::optional<Plan> plan = draft(orders);
    if (!plan || (parent != nullptr && *plan == parent->plan)) return nullptr;
    return finish(std::move(orders), std::move(*plan));
}

bool Workshop::trimEmptyRuns(Plan& wishes, const Plan& scored) const {
    const Timetable timetable = situation_.timetable(scored);
    bool trimmed = false;
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& extra = *timetable[index];
        // An empty run still has a point if it brings a unit to where it is needed.
        if (!extra.isExtra() || scored.formedBy(extra) != nullptr) continue;
        const std::vector<double> loads = evaluator_.assigner().loadsOf(timetable, index);
        const auto isUsed = [](double load) { return load > 0; };
        const auto lastCall = static_cast<std::size_t>(std::find_if(loads.rbegin(), loads.rend(), isUsed).base() - loads.begin());
        const std::size_t open = situation_.firstOpenCall(extra);
        if (lastCall < extra.legCount()) trimmed |= endShort(situation_, wishes, extra.name, std::max(lastCall, open));
        if (extra.isBus() && open == 0 && lastCall > 0 && !isUsed(loads.front())) {
            std::vector<Call>& calls = wishes.find(extra.name)->calls;
            calls.erase(calls.begin(), calls.begin() + (std::ranges::find_if(loads, isUsed) - loads.begin()));
            calls.front().arrival = calls.front().departure;
            calls.front().stop = calls.front().board = true;
            trimmed = true;
        }
    }
    return trimmed;
}

}  // namespace turnback::detail
