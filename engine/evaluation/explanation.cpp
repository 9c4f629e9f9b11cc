#include "engine/evaluation/explanation.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/retiming.h"
#include "engine/rules/check.h"

namespace turnback {
namespace {

Plan restored(const Situation& situation, Plan plan, const Train& train) {
    if (train.original) restore(situation, plan, *train.original);
    tidy(situation, plan);
    return plan;
}

Plan withoutMeasure(const Situation& situation, Plan plan, const Train& train, const Measure& measure) {
    using enum MeasureKind;
    switch (measure.kind) {
        case Cancel:
        case EndShort:
        case Divert:
            return restored(situation, std::move(plan), train);
        case Turn:
            // The measure names the formed train only where its unit runs as planned.
            cancel(situation, plan, std::string(measure.call == 0 ? train.name : plan.formedBy(train)->name));
            break;
        case Hold:
        case KnockOn:
            release(situation, plan, train.name, measure.call);
            break;
        case ExtraStop:
            removeStop(situation, plan, train.name, measure.call);
            break;
        case Reserve:
        case EmptyRun:
        case ExtraTrain:
        case Bus:
            cancel(situation, plan, train.name);
            break;
        case SingleLine:
        case NoUnit:
            break;
    }
    tidy(situation, plan);
    return plan;
}

std::optional<Conflict> firstNewConflict(const Situation& situation, const Plan& before, const Plan& after) {
    for (const auto check : {checkPlan, checkRunnable}) {
        const Conflicts known = check(situation, before);
        for (const Conflict& conflict : check(situation, after)) {
            if (std::ranges::find(known, conflict.text, &Conflict::text) == known.end()) return conflict;
        }
    }
    return std::nullopt;
}

}  // namespace

Explanation explain(Reporter& reporter, const Plan& plan, const Measure& measure) {
    const Situation& situation = reporter.situation();
    const Train* train = plan.find(measure.train);
    if (train == nullptr) return {};
    const Plan dropped = withoutMeasure(situation, plan, *train, measure);
    // A turn has two parts: the train ends short to avoid a conflict, and its unit runs on to improve the objectives.
    // The conflict comes back only if the first part is undone too.
    Explanation explanation{firstNewConflict(
        situation, plan, measure.kind == MeasureKind::Turn ? restored(situation, plan, *train) : dropped)};
    // In a plan that still has conflicts, retiming would mend those too, and the measure would get the blame.
    const std::optional<Plan> lawful =
        checkPlan(situation, plan).empty() ? detail::retimeLike(situation, plan, dropped) : dropped;
    const bool isForcedBack =
        explanation.resolves && (measure.kind == MeasureKind::Hold || measure.kind == MeasureKind::KnockOn ||
                                 measure.kind == MeasureKind::EmptyRun);
    if (lawful && *lawful != plan && !isForcedBack && canBeScored(situation, *lawful))
        explanation.without = reporter.score(*lawful);
    return explanation;
}

}  // namespace turnback
