#include "engine/evaluation/recommendation.h"

#include <cmath>
#include <set>

namespace turnback::detail {
namespace {

/// The harm to passengers, and some minutes for each point of deviation. Without those, the last minutes of harm would
/// be worth any effort, since a plan that does none would be infinitely good.
double harmOf(const Objectives& result, const Objectives& normal, Preference preference = {}) {
    constexpr double kMinutesOfAPoint = 2;
    const double rate = kMinutesOfAPoint * std::min(1.0, preference.deviation / Preference().deviation);
    return std::max(0.0, result.passengerCost - normal.passengerCost) + rate * result.deviation + 60 +
           normal.passengerCost / 2000;
}

double changeOf(const Objectives& result) {
    return result.deviation + kLeastChangeThatCounts;
}

using RolesOfConcepts = std::array<std::size_t, kRolesOfConcepts.size()>;

class Casting {
public:
    Casting(const Front& front, const Objectives& normal) : front_(front), normal_(normal) {
        for (const auto& scored : front) {
            byBadness_.push_back(badness_.size());
            badness_.push_back(badnessOf(expectedObjectivesOf(scored->plan, scored->score.objectives), normal) +
                               kWorthOfAnOrder * lengthOf(*scored->plan.madeFrom));
        }
        std::ranges::stable_sort(byBadness_, {}, [&](std::size_t at) { return badness_[at]; });
    }

    /// The best concept is recommended. If it also has another of the four roles, one that is nearly as good takes its
    /// place, so that the dispatcher has four concepts to choose from.
    [[nodiscard]] RolesOfConcepts roles() const {
        constexpr double kNearlyAsGood = 0.04;
        const auto distinct = [](const RolesOfConcepts& roles) {
            return std::set(roles.begin(), roles.begin() + kRoles.size()).size();
        };
        RolesOfConcepts best = rolesAround(byBadness_.front());
        for (const std::size_t at : byBadness_) {
            if (distinct(best) == kRoles.size() || badness_[at] > badness_[byBadness_.front()] + kNearlyAsGood) break;
            if (const RolesOfConcepts other = rolesAround(at); distinct(other) > distinct(best)) best = other;
        }
        return best;
    }

private:
    [[nodiscard]] const Objectives& pointOf(std::size_t at) const { return front_[at]->score.objectives; }

    [[nodiscard]] RolesOfConcepts rolesAround(std::size_t balanced) const {
        // Nobody would issue a plan that does this much more harm than the recommendation. Where most of the harm
        // cannot be avoided, even cancelling everything stays within that, so the change is bounded too.
        constexpr double kMostHarm = 1.5;
        constexpr double kMostChange = 2;
        const std::size_t kindest =
            std::ranges::min(byBadness_, {}, [&](std::size_t at) { return pointOf(at).passengerCost; });
        std::vector<std::size_t> left = byBadness_;
        std::erase_if(left, [&](std::size_t at) {
            return at == balanced || at == kindest ||
                   changeOf(pointOf(at)) > kMostChange * changeOf(pointOf(balanced)) ||
                   harmOf(pointOf(at), normal_) > kMostHarm * harmOf(pointOf(balanced), normal_);
        });
        // A role goes to a plan without one, unless each of those is beaten at it by the recommendation.
        const auto take = [&](auto value) {
            if (left.empty() || value(std::ranges::min(left, {}, value)) > value(balanced)) return balanced;
            const std::size_t chosen = std::ranges::min(left, {}, value);
            std::erase(left, chosen);
            return chosen;
        };
        const std::size_t leastChange = take([&](std::size_t at) { return pointOf(at).deviation; });
        const std::size_t cheapest = take([&](std::size_t at) { return pointOf(at).operatingCost; });
        // The simplest may have another role too, since a card that says so must have the fewest orders.
        left.insert(left.end(), {leastChange, cheapest, kindest, balanced});
        const std::size_t simplest = std::ranges::min(
            left, {}, [&](std::size_t at) { return std::pair(front_[at]->plan.madeFrom->size(), badness_[at]); });
        return {balanced, kindest, leastChange, cheapest, simplest};
    }

    const Front& front_;
    const Objectives& normal_;
    std::vector<double> badness_;
    std::vector<std::size_t> byBadness_;
};

}  // namespace

double lengthOf(const Concept& orders) {
    constexpr std::size_t kLinesReadAtAGlance = 4;
    constexpr double kShareOfALine = 0.15;
    double length = orders.size();
    for (const Order& order : orders.orders)
        length += kShareOfALine *
                  static_cast<double>(std::max(order.lines.size(), kLinesReadAtAGlance) - kLinesReadAtAGlance);
    return length;
}

double badnessOf(const Objectives& result, const Objectives& normal, Preference preference) {
    return std::log(harmOf(result, normal, preference)) + preference.deviation * std::log(changeOf(result)) +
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
    return Casting(front, normal).roles();
}

}  // namespace turnback::detail
