#include "engine/evaluation/shortlist.h"

#include <algorithm>
#include <tuple>

#include "engine/evaluation/recommendation.h"

namespace turnback {
namespace {

template <class Key>
std::size_t leastBy(std::span<const Objectives> points, Key key) {
    return static_cast<std::size_t>(std::ranges::min_element(points, {}, key) - points.begin());
}

}  // namespace

Extent::Extent(std::span<const Objectives> points) {
    if (points.empty()) return;
    best_ = worst_ = points.front();
    for (const Objectives& point : points) {
        for (const Objective objective : kObjectives) {
            best_[objective] = std::min(best_[objective], point[objective]);
            worst_[objective] = std::max(worst_[objective], point[objective]);
        }
    }
}

double Extent::range(Objective objective) const {
    return std::max(worst_[objective] - best_[objective], 1e-3);
}

Objectives Extent::scaled(const Objectives& point) const {
    Objectives result;
    for (const Objective objective : kObjectives)
        result[objective] = (point[objective] - best_[objective]) / range(objective);
    return result;
}

std::string_view nameOf(Role role) {
    constexpr std::array<std::string_view, kRolesOfConcepts.size()> kNames{"Balanced", "Best for passengers",
                                                                           "Least change", "Cheapest", "Simplest"};
    return kNames.at(static_cast<std::size_t>(role));
}

Shortlist::Shortlist(std::span<const Objectives> points, const Objectives& normal) {
    const Extent extent(points);
    // The balanced plan is the one closest to normal service (Binder 2017, section 5.4.5). Doing better than normal
    // service counts as no distance. What even the best plan must lose is left out, since it says nothing about the
    // choice.
    const auto distance = [&](const Objectives& point) {
        double squares = 0;
        for (const Objective objective : kObjectives) {
            const double excess =
                std::max(0.0, point[objective] - std::max(normal[objective], extent.best()[objective]));
            squares += excess * excess / (extent.range(objective) * extent.range(objective));
        }
        return std::tuple(squares, point.passengerCost, point.deviation);
    };
    plans_ = {leastBy(points, distance),
              leastBy(points, [](const Objectives& p) { return std::tuple(p.passengerCost, p.deviation); }),
              leastBy(points, [](const Objectives& p) { return std::tuple(p.deviation, p.passengerCost); }),
              leastBy(points, [](const Objectives& p) { return std::tuple(p.operatingCost, p.passengerCost); })};
    plans_.back() = (*this)[Role::LeastChange];
}

Shortlist::Shortlist(const Front& front, const Objectives& normal) : Shortlist(objectivesOf(front), normal) {
    hasConcepts_ = std::ranges::all_of(front, [](const auto& scored) { return scored->plan.madeFrom.has_value(); });
    if (hasConcepts_) plans_ = detail::rolesAmongConcepts(front, normal);
}

std::vector<Objectives> objectivesOf(const Front& front) {
    std::vector<Objectives> points;
    points.reserve(front.size());
    for (const auto& plan : front) points.push_back(plan->score.objectives);
    return points;
}

}  // namespace turnback
