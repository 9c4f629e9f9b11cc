#include "engine/search/common/plan_builder.h"

#include <algorithm>

#include "engine/dispatch/connections.h"
#include "engine/dispatch/edits.h"
#include "engine/rules/check.h"
#include "engine/rules/running_times.h"
#include "engine/rules/units.h"

namespace turnback::detail {

std::optional<Plan> PlanBuilder::draft(Decisions& decisions) const {
    constraints_.impose(decisions.requested);
    decisions.precedence.fixedTrains = constraints_.fixedTrains();
    constraints_.impose(decisions.sets);
    std::optional<Plan> plan =
        reach_.keepsSets() ? retimeRunnable(situation_, decisions.requested, decisions.precedence, decisions.sets)
                           : retime(situation_, decisions.requested, decisions.precedence);
    return plan && admits(*plan) ? plan : std::nullopt;
}

bool PlanBuilder::admits(const Plan& plan) const {
    if (!constraints_.allow(plan)) return false;
    return reach_.keepsSets() ? hasReserveUnitsFor(situation_, plan) && isRunnable(situation_, plan)
                              : checkPlan(situation_, plan).empty();
}

std::optional<Plan> PlanBuilder::asItStands(Plan timed) const {
    constraints_.impose(timed);
    tidy(situation_, timed);
    return admits(timed) ? std::optional(std::move(timed)) : std::nullopt;
}

std::optional<Plan> PlanBuilder::draftWithinReach(Decisions& decisions) const {
    for (Train& train : decisions.requested.trains) {
        if (train.isExtra() && !train.calls.empty() && !train.isEmptyRun() &&
            train.calls.front().departure > reach_.horizon())
            train.calls.clear();
    }
    while (true) {
        tidy(situation_, decisions.requested);
        std::optional<Plan> plan = draft(decisions);
        const auto stray = std::ranges::find_if(decisions.requested.trains, [&](const Train& wanted) {
            return plan && wanted.original && !reach_.isTouched(*wanted.original) && waitsForNobody(wanted, *plan);
        });
        if (stray == decisions.requested.trains.end()) return plan;
        restore(situation_, decisions.requested, *stray->original);
    }
}

bool PlanBuilder::waitsForNobody(const Train& wanted, const Plan& timed) const {
    const auto isDisrupted = [&](const Feeder& feeder) {
        return feeder.train->isExtra() || reach_.isTouched(*feeder.train->original);
    };
    for (std::size_t index = 0; index < wanted.legCount(); ++index) {
        const Call& call = wanted.calls[index];
        const Time planned = situation_.plannedCallOf(wanted, index)->departure;
        if (call.departure == planned ||
            (index > 0 && call.departure <= call.arrival + leastDwell(situation_, wanted, index)))
            continue;
        if (call.departure - planned > kLongestHoldForConnection ||
            std::ranges::none_of(feedersOf(situation_, timed, wanted, index), isDisrupted))
            return true;
    }
    return false;
}

SolutionPointer PlanBuilder::finish(Decisions decisions, Plan plan) {
    while (true) {
        Candidate judged = judge(evaluator_, plan, !reach_.keepsSets());
        tidy(situation_, decisions.requested);
        Decisions trimmed = decisions;
        std::optional<Plan> leaner = trimUnusedLegs(trimmed.requested, plan) ? draft(trimmed) : std::nullopt;
        // Drafting puts a locked extra back as it was, so trimming may leave the plan unchanged.
        // And one that ends sooner may need an empty run, which costs more than was saved.
        if (!leaner || *leaner == plan ||
            (reach_.keepsSets() && deviation(situation_, *leaner) > judged.score.objectives.deviation)) {
            Loads loads = loadsOf(plan);
            return std::make_shared<Solution>(Solution{std::move(judged), std::move(decisions), std::move(loads)});
        }
        decisions = std::move(trimmed);
        plan = std::move(*leaner);
    }
}

SolutionPointer PlanBuilder::build(Decisions decisions) {
    std::optional<Plan> plan = draftWithinReach(decisions);
    if (!plan) return nullptr;
    return finish(std::move(decisions), std::move(*plan));
}

Loads PlanBuilder::loadsOf(const Plan& scored) const {
    const Timetable timetable = situation_.timetable(scored);
    Loads loads(timetable.size());
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        if (!situation_.isPlanned(train) || reach_.isTouched(*train.original))
            loads[index] = evaluator_.assigner().loadsOf(timetable, index);
    }
    return loads;
}

bool PlanBuilder::trimUnusedLegs(Plan& requested, const Plan& scored) const {
    const Timetable timetable = situation_.timetable(scored);
    bool trimmed = false;
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& extra = *timetable[index];
        // An empty run still has a point if it brings a unit to where it is needed.
        const Train* formed = extra.isExtra() ? scored.formedBy(extra) : nullptr;
        if (!extra.isExtra() || extra.isEmptyRun() || (formed != nullptr && !formed->isEmptyRun())) continue;
        const std::vector<double> loads = evaluator_.assigner().loadsOf(timetable, index);
        const auto isUsed = [](double load) { return load > 0; };
        const auto lastCall =
            static_cast<std::size_t>(std::find_if(loads.rbegin(), loads.rend(), isUsed).base() - loads.begin());
        const std::size_t open = situation_.firstOpenCall(extra);
        if (lastCall < extra.legCount())
            trimmed |= endShort(situation_, requested, extra.name, std::max(lastCall, open));
        if (extra.isBus() && open == 0 && lastCall > 0 && !isUsed(loads.front())) {
            std::vector<Call>& calls = requested.find(extra.name)->calls;
            calls.erase(calls.begin(), calls.begin() + (std::ranges::find_if(loads, isUsed) - loads.begin()));
            calls.front().arrival = calls.front().departure;
            calls.front().stop = calls.front().board = true;
            trimmed = true;
        }
    }
    return trimmed;
}

}  // namespace turnback::detail
