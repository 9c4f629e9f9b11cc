#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/base/random.h"

namespace turnback::detail {

/// The positions of the values, highest first, after extreme-value noise of this scale has been added to each
/// (Binder 2017, equations 4.2 and 4.3).
std::vector<std::uint32_t> orderWithNoise(std::span<const double> importance, double scale, Random& random);

/// Finds the least scale, in steps of 0.01 up to 10, at which the noisy order has the required correlation with the
/// order without noise (Binder 2017, algorithm 4). `importance` has one value for each passenger.
double calibrateScale(std::span<const double> importance, double correlation);

}  // namespace turnback::detail
