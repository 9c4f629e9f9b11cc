#include "engine/evaluation/recommendation.h"

#include <cmath>

namespace turnback::detail {
namespace {

/// Without a floor, a plan that does no harm or changes nothing would be infinitely good.
double harmOf(const Objectives& result, const Objectives& normal) {
    return std::max(0.0, result.passengerCost - normal.passengerCost) + 60 + normal.passengerCost / 2000;
}

double changeOf(const Objectives& result) {
    return result.deviation + 200;
}

}  // namespace

double badnessOf(const Objectives& result, const Objectives& normal, Preference preference) {
    return std::log(harmOf(result, normal)) + preference.deviation * std::log(changeOf(result)) +
           preference.operatingCost * (result.operatingCost - normal.operatingCost) / (normal.operatingCost + 1);
}

Objectives expectedObjectivesOf(const Plan& plan, const Objectives& asForecast) {
    Objectives expected = asForecast;
    for (const OtherEnd& other : plan.otherEnds) {
        const Objectives then{other.passengerCost, other.operatingCost, other.deviation};
        for (const Objective objective : kObjectives)
            expected[objective] += other.likelihood * (then[objective] - asForecast[objective]);
    }
    return expected;
}

std::array<std::size_t, kRolesOfConcepts.size()> rolesAmongConcepts(const Front& front, const Objectives& normal) {
    // The recommendation gives way to an equal if it is also the best for passengers, so that the two differ.
    constexpr double kAsGood = 0.015;
    // Nobody would issue a plan that does this much more harm than the recommendation, or changes this much more.
    constexpr double kMostHarm = 1.5;
    constexpr double kMostChange = 2;
    const auto pointOf = [&](std::size_t index) { return front[index]->score.objectives; };
    const auto ordersOf = [&](std::size_t index) { return front[index]->plan.madeFrom->size(); };
    const auto badness = [&](std::size_t index) {
        return badnessOf(expectedObjectivesOf(front[index]->plan, pointOf(index)), normal) +
               kWorthOfAnOrder * ordersOf(index);
    };
    std::vector<std::size_t> left(front.size());
    for (std::size_t index = 0; index < left.size(); ++index) left[index] = index;
    const auto best = [&](auto key) { return std::ranges::min(left, {}, key); };

    const std::size_t kindest = best([&](std::size_t at) { return std::pair(pointOf(at).passengerCost, badness(at)); });
    std::size_t balanced = best(badness);
    std::erase(left, kindest);
    if (balanced == kindest && !left.empty() && badness(best(badness)) < badness(balanced) + kAsGood)
        balanced = best(badness);
    const auto isWild = [&](std::size_t at) {
        return harmOf(pointOf(at), normal) > kMostHarm * harmOf(pointOf(balanced), normal) ||
               changeOf(pointOf(at)) > kMostChange * changeOf(pointOf(balanced));
    };
    std::erase_if(left, [&](std::size_t at) { return at == balanced || isWild(at); });

    // A role goes to a plan without one, unless each of those is beaten at it by the recommendation.
    const auto take = [&](auto value) {
        const auto key = [&](std::size_t at) { return std::pair(value(at), badness(at)); };
        if (left.empty() || value(best(key)) > value(balanced)) return balanced;
        const std::size_t chosen = best(key);
        std::erase(left, chosen);
        return chosen;
    };
    const std::size_t leastChange = take([&](std::size_t at) { return pointOf(at).deviation; });
    const std::size_t cheapest = take([&](std::size_t at) { return pointOf(at).operatingCost; });
    return {balanced, kindest, leastChange, cheapest, take(ordersOf)};
}

}  // namespace turnback::detail
