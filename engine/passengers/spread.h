#pragma once

#include <span>

namespace turnback {

/// How one figure varies over the realisations.
struct Spread {
    double mean = 0;
    double standardDeviation = 0;
    double least = 0;
    double lowerQuartile = 0;
    double median = 0;
    double upperQuartile = 0;
    double most = 0;

    /// Reorders the values. Quartiles are interpolated. All zero if there are no values.
    static Spread of(std::span<double> values);
    bool operator==(const Spread&) const = default;
};

}  // namespace turnback
