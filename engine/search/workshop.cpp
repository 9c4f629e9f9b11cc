#include "engine/search/workshop.h"

#include <algorithm>

#include "engine/measures/connections.h"
#include "engine/measures/edits.h"
#include "engine/rules/check.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {

std::optional<Plan> Workshop::draft(Orders& orders) const {
    constraints_.impose(orders.wishes);
    orders.precedence.fixedTrains = constraints_.fixedTrains();
    std::optional<Plan> plan = retime(situation_, orders.wishes, orders.precedence);
    return plan && constraints_.allow(*plan) && checkPlan(situation_, *plan).empty() ? plan : std::nullopt;
}

std::optional<Plan> Workshop::draftWithinReach(Orders& orders) const {
    for (Train& train : orders.wishes.trains) {
        if (train.isExtra() && !train.calls.empty() && train.calls.front().departure > reach_.horizon())
            train.calls.clear();
    }
    while (true) {
        tidy(situation_, orders.wishes);
        std::optional<Plan> plan = draft(orders);
        const auto stray = std::ranges::find_if(orders.wishes.trains, [&](const Train& wish) {
            return plan && wish.original && !reach_.isTouched(*wish.original) && waitsForNobody(wish, *plan);
        });
        if (stray == orders.wishes.trains.end()) return plan;
        restore(situation_, orders.wishes, *stray->original);
    }
}

bool Workshop::waitsForNobody(const Train& wish, const Plan& timed) const {
    const auto isDisrupted = [&](const Feeder& feeder) {
        return feeder.train->isExtra() || reach_.isTouched(*feeder.train->original);
    };
    for (std::size_t index = 0; index < wish.legCount(); ++index) {
        const Call& call = wish.calls[index];
        const Time planned = situation_.plannedCallOf(wish, index)->departure;
        if (call.departure == planned ||
            (index > 0 && call.departure <= call.arrival + leastDwell(situation_, wish, index)))
            continue;
        if (call.departure - planned > kLongestHoldForConnection ||
            std::ranges::none_of(feedersOf(situation_, timed, wish, index), isDisrupted))
            return true;
    }
    return false;
}

SolutionPointer Workshop::finish(Orders orders, Plan plan) {
    while (true) {
        const Score score = evaluator_.rescore(plan);
        tidy(situation_, orders.wishes);
        Orders trimmed = orders;
        std::optional<Plan> leaner = trimEmptyRuns(trimmed.wishes, plan) ? draft(trimmed) : std::nullopt;
        // A locked extra comes back untrimmed.
        if (!leaner || *leaner == plan) {
            Loads loads = loadsOf(plan);
            return std::make_shared<Solution>(Solution{{std::move(plan), score}, std::move(orders), std::move(loads)});
        }
        orders = std::move(trimmed);
        plan = std::move(*leaner);
    }
}

SolutionPointer Workshop::build(Orders orders) {
    std::optional<Plan> plan = draftWithinReach(orders);
    if (!plan) return nullptr;
    return finish(std::move(orders), std::move(*plan));
}

Loads Workshop::loadsOf(const Plan& scored) const {
    const Timetable timetable = situation_.timetable(scored);
    Loads loads(timetable.size());
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        if (!situation_.isPlanned(train) || reach_.isTouched(*train.original))
            loads[index] = evaluator_.assigner().loadsOf(timetable, index);
    }
    return loads;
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
        const auto lastCall =
            static_cast<std::size_t>(std::find_if(loads.rbegin(), loads.rend(), isUsed).base() - loads.begin());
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
