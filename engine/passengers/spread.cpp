#include "engine/passengers/spread.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace turnback {
namespace {

double quantile(std::span<double> values, double share) {
    const double place = share * static_cast<double>(values.size() - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
    std::nth_element(values.begin(), below, values.end());
    return std::lerp(*below, *std::min_element(below + 1, values.end()), place - std::floor(place));
}

}  // namespace

Spread Spread::of(std::span<double> values) {
    if (values.empty()) return {};
    const auto [least, most] = std::ranges::minmax(values);
    if (least == most) return {least, 0, least, least, least, least, most};
    const auto count = static_cast<double>(values.size());
    const double mean = std::reduce(values.begin(), values.end()) / count;
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    return {mean,
            std::sqrt(squares / (count - 1)),
            least,
            quantile(values, 0.25),
            quantile(values, 0.5),
            quantile(values, 0.75),
            most};
}

}  // namespace turnback
