#pragma once

#include "engine/evaluation/shortlist.h"

namespace turnback::detail {

/// The share of the harm, of the deviation or of the cost that an order has to be worth.
inline constexpr double kWorthOfAnOrder = 0.01;

/// Nobody would issue a concept with more than this many times the recommendation's deviation.
inline constexpr double kMostChange = 4;
/// This is added to a deviation before it is compared, since a plan that changes nothing would be infinitely good.
inline constexpr double kLeastChangeThatCounts = 200;

/// The number of orders, and a little more for each long list of lines.
double lengthOf(const Concept& orders);

/// What a share of each objective counts for, against the same share of the harm to passengers.
struct Preference {
    double deviation = 1.0 / 3;
    double operatingCost = 1;
};

/// How bad a result is, on a scale of logarithms. So 3 % more deviation weighs as much as 1 % more harm, whatever the
/// size of the railway, and whatever other plans there are.
double badnessOf(const Objectives& result, const Objectives& normal, Preference preference = {});

/// The plan's objectives, averaged over the ends that the disruption may have.
Objectives expectedObjectivesOf(const Plan& plan, const Objectives& asForecast);

/// The concept that fills each role, in the order of `kRolesOfConcepts`. Every plan of the front must have a concept.
std::array<std::size_t, kRolesOfConcepts.size()> rolesAmongConcepts(const Front& front, const Objectives& normal);

}  // namespace turnback::detail
