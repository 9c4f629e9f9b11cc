#include "engine/rules/check.h"

#include <algorithm>
#include <array>

#include "engine/rules/inspection.h"

namespace turnback {

std::string_view nameOf(Rule rule) {
    constexpr std::array<std::string_view, 7> kNames{"route",   "delay",     "past", "blockage",
                                                     "headway", "platforms", "units"};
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
    using namespace detail;
    Inspection inspection(situation, plan);
    inspectStructure(inspection);
    if (inspection.conflicts.empty()) {
        for (const auto rule : {inspectRunningTimes, inspectDelay, inspectPast, inspectBlockage, inspectHeadway,
                                inspectPlatforms, inspectUnits}) {
            rule(inspection);
        }
    }
    std::ranges::stable_sort(inspection.conflicts, {}, &Conflict::time);
    return std::move(inspection.conflicts);
}

}  // namespace turnback
