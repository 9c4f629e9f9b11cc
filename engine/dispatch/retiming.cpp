#include "engine/dispatch/retiming.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/traffic.h"
#include "engine/rules/check.h"

namespace turnback {
namespace {

std::optional<Plan> runUntilSound(const Situation& situation, const Plan& requested, const Precedence& precedence,
                                  const detail::SetPolicy* policy) {
    // The first lessons come one at a time, since each may make the others needless. A plan that needs many is a poor
    // one anyway, and is not worth a run for each.
    constexpr int kCarefulRuns = 3;
    constexpr int kMostRuns = 16;
    std::vector<detail::Lesson> lessons;
    for (int run = 0; run < kMostRuns; ++run) {
        auto outcome = detail::Traffic(situation, requested, precedence, policy, lessons).run(run >= kCarefulRuns);
        if (Plan* plan = std::get_if<Plan>(&outcome)) return std::move(*plan);
        const std::size_t known = lessons.size();
        for (const detail::Lesson& lesson : std::get<std::vector<detail::Lesson>>(outcome)) {
            if (std::ranges::find(lessons, lesson) == lessons.end()) lessons.push_back(lesson);
        }
        if (lessons.size() == known) break;
    }
    return std::nullopt;
}

}  // namespace

std::optional<Plan> retime(const Situation& situation, Plan requested, const Precedence& precedence) {
    tidy(situation, requested);
    std::optional<Plan> timed = runUntilSound(situation, requested, precedence, nullptr);
    // The forecast of room is cautious, and might hold a train that the request has shown to fit.
    return timed != requested && checkPlan(situation, requested).empty() ? requested : timed;
}

std::optional<Plan> detail::retimeRunnable(const Situation& situation, Plan requested, const Precedence& precedence,
                                           const SetPolicy& policy) {
    // The empty runs that have not left are worked out afresh, last first, unless something depends on them.
    for (bool hasDropped = true; std::exchange(hasDropped, false);) {
        for (Train& train : requested.trains) {
            if (!train.isEmptyRun() || train.isReserve() || situation.firstOpenCall(train) > 0 ||
                requested.formedBy(train) != nullptr || std::ranges::count(precedence.fixedTrains, train.name) > 0)
                continue;
            train.calls.clear();
            hasDropped = true;
        }
    }
    tidy(situation, requested);
    return runUntilSound(situation, requested, precedence, &policy);
}

std::optional<Plan> detail::retimeLike(const Situation& situation, const Plan& model, Plan requested) {
    return checkRunnable(situation, model).empty() ? retimeRunnable(situation, std::move(requested))
                                                   : retime(situation, std::move(requested));
}

}  // namespace turnback
