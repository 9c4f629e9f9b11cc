#include "engine/evaluation/uncertain_end.h"

#include <algorithm>

namespace turnback::detail {
namespace {

template <class EndOf>
Situation withEnds(const Situation& situation, EndOf endOf) {
    Scenario scenario = situation.scenario();
    for (Disruption& disruption : scenario.disruptions) {
        if (disruption.end <= situation.now()) continue;
        const Time earliest = std::min(disruption.end, std::max(disruption.start, situation.now()) + minutes(1));
        disruption.end = std::clamp<Time>(endOf(disruption), earliest, kLatestTime);
        disruption.latestEnd.reset();
    }
    return {std::move(scenario), situation.inForce(), situation.now()};
}

}  // namespace

std::vector<PossibleEnd> possibleEndsOf(const Situation& situation) {
    constexpr double kLikelihood = 0.3;
    const auto isUncertain = [&](const Disruption& one) {
        return one.end > situation.now() && one.latestEnd > one.end;
    };
    if (std::ranges::none_of(situation.scenario().disruptions, isUncertain)) return {};
    const auto early = [&](const Disruption& one) -> Time {
        if (!isUncertain(one)) return one.end;
        const Time from = std::max(one.start, situation.now());
        const double median = inMinutes(one.end - from);
        return from + minutes(static_cast<int>(median * median / inMinutes(*one.latestEnd - from)));
    };
    const auto late = [&](const Disruption& one) { return isUncertain(one) ? *one.latestEnd : one.end; };
    return {{std::make_shared<Situation>(withEnds(situation, early)), kLikelihood},
            {std::make_shared<Situation>(withEnds(situation, late)), kLikelihood}};
}

Situation withEndsMoved(const Situation& situation, Seconds by) {
    return withEnds(situation, [&](const Disruption& one) { return one.end + by; });
}

}  // namespace turnback::detail
