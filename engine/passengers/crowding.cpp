#include "engine/passengers/crowding.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace turnback {
namespace {

/// The multipliers for load factors from 50 % to 200 %, in steps of 25 %. Nobody stands below 100 %.
using Multipliers = std::array<double, 7>;
constexpr Multipliers kSeated{0.86, 0.95, 1.05, 1.16, 1.27, 1.40, 1.55};
constexpr Multipliers kStanding{1.62, 1.62, 1.62, 1.79, 1.99, 2.20, 2.44};

double lookUp(const Multipliers& multipliers, double loadFactor) {
    const double row = (std::clamp(loadFactor, 0.5, 2.0) - 0.5) * 4;
    const std::size_t below = std::min(static_cast<std::size_t>(row), multipliers.size() - 2);
    return std::lerp(multipliers.at(below), multipliers.at(below + 1), row - static_cast<double>(below));
}

}  // namespace

double crowdingMultiplier(double passengers, double seats) {
    if (passengers <= 0) return kSeated.front();
    if (seats <= 0) return kStanding.back();
    const double loadFactor = passengers / seats;
    return std::lerp(lookUp(kStanding, loadFactor), lookUp(kSeated, loadFactor), std::min(1.0, 1 / loadFactor));
}

}  // namespace turnback
