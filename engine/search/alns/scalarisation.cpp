#include "engine/search/alns/scalarisation.h"

#include <algorithm>

namespace turnback::detail {

Scalarisation::Scalarisation(const Objectives& weights, const Extent& extent, const Limits& limits)
    : weights_(weights), extent_(extent), limits_(limits) {
    const double total = weights.passengerCost + weights.operatingCost + weights.deviation;
    for (const Objective objective : kObjectives) weights_[objective] /= total * extent.range(objective);
}

double Scalarisation::operator()(const Objectives& point) const {
    constexpr double kExcessWeight = 10;
    double value = 0;
    for (const Objective objective : kObjectives) {
        value += weights_[objective] * point[objective];
        if (const double excess = limits_.excess(point, objective); excess > 0)
            value += 1 + kExcessWeight * excess / extent_.range(objective);
    }
    return value;
}

bool Scalarisation::strays(const Objectives& from, const Objectives& to) const {
    return std::ranges::any_of(kObjectives,
                               [&](Objective each) { return limits_.excess(to, each) > limits_.excess(from, each); });
}

}  // namespace turnback::detail
