#include "engine/rules/check.h"

#include <algorithm>
#include <array>

#include "engine/rules/inspection.h"

namespace turnback {
namespace {

using RuleCheck = void (*)(detail::Inspection&);

constexpr std::array<RuleCheck, 7> kLawfulRules{
    detail::inspectRunningTimes, detail::inspectDelay,     detail::inspectPast, detail::inspectBlockage,
    detail::inspectHeadway,      detail::inspectPlatforms, detail::inspectUnits};
constexpr std::array<RuleCheck, 3> kRunnableRules{detail::inspectSets, detail::inspectRoom, detail::inspectRoutes};

Conflicts sortedByTime(Conflicts conflicts) {
    std::ranges::stable_sort(conflicts, {}, &Conflict::time);
    return conflicts;
}

Conflicts breachesOf(std::span<const RuleCheck> rules, detail::Inspection& inspection) {
    for (const RuleCheck rule : rules) rule(inspection);
    return sortedByTime(std::exchange(inspection.conflicts, {}));
}

}  // namespace

std::string_view nameOf(Rule rule) {
    constexpr std::array<std::string_view, 10> kNames{"route",     "delay", "past", "blockage", "headway",
                                                      "platforms", "units", "sets", "room",     "routes"};
    return kNames.at(static_cast<std::size_t>(rule));
}

Conflicts checkStructure(const Situation& situation, const Plan& plan) {
    detail::Inspection inspection(situation, plan);
    detail::inspectStructure(inspection);
    return std::move(inspection.conflicts);
}

bool canBeScored(const Situation& situation, const Plan& plan) {
    const auto goesBackInTime = [](const Call& from, const Call& to) {
        return to.arrival <= from.departure || to.departure < to.arrival;
    };
    const auto runsForwards = [&](const Train& train) {
        return std::ranges::adjacent_find(train.calls, goesBackInTime) == train.calls.end();
    };
    return std::ranges::all_of(plan.trains, runsForwards) && checkStructure(situation, plan).empty();
}

Conflicts checkPlan(const Situation& situation, const Plan& plan) {
    detail::Inspection inspection(situation, plan);
    detail::inspectStructure(inspection);
    return inspection.conflicts.empty() ? breachesOf(kLawfulRules, inspection)
                                        : sortedByTime(std::move(inspection.conflicts));
}

Conflicts checkRunnable(const Situation& situation, const Plan& plan) {
    detail::Inspection inspection(situation, plan);
    detail::inspectStructure(inspection);
    return inspection.conflicts.empty() ? breachesOf(kRunnableRules, inspection) : Conflicts();
}

bool isRunnable(const Situation& situation, const Plan& plan) {
    detail::Inspection inspection(situation, plan);
    detail::inspectStructure(inspection);
    return inspection.conflicts.empty() && breachesOf(kLawfulRules, inspection).empty() &&
           breachesOf(kRunnableRules, inspection).empty();
}

}  // namespace turnback
