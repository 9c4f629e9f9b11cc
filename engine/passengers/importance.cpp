#include "engine/passengers/importance.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace turnback::detail {

std::vector<std::uint32_t> orderWithNoise(std::span<const double> importance, double scale, Random& random) {
    struct Drawn {
        float rank;
        std::uint32_t position;
    };
    std::vector<Drawn> drawn(importance.size());
    for (std::uint32_t position = 0; position < drawn.size(); ++position) {
        const double uniform = std::max(random.unit(), 0x1p-53);
        drawn[position] = {static_cast<float>(std::log(-std::log(uniform)) / scale - importance[position]), position};
    }
    std::ranges::stable_sort(drawn, {}, &Drawn::rank);
    std::vector<std::uint32_t> order(drawn.size());
    std::ranges::transform(drawn, order.begin(), &Drawn::position);
    return order;
}

double calibrateScale(std::span<const double> importance, double correlation) {
    constexpr int kSteps = 1000;
    constexpr double kStepsPerUnit = 100;
    std::vector<double> pure(importance.begin(), importance.end());
    std::ranges::sort(pure, std::greater());
    // If all values are equal, every order correlates equally well, so the least scale will do.
    if (pure.empty() || pure.front() == pure.back()) return 1 / kStepsPerUnit;
    const double mean = std::reduce(pure.begin(), pure.end()) / static_cast<double>(pure.size());
    for (double& value : pure) value -= mean;
    const double squares = std::inner_product(pure.begin(), pure.end(), pure.begin(), 0.0);

    // The scale belongs to the scenario and the rule, so no user's seed enters it.
    Random random(0);
    for (int step = 1; step < kSteps; ++step) {
        const std::vector<std::uint32_t> order = orderWithNoise(pure, step / kStepsPerUnit, random);
        double products = 0;
        for (std::size_t place = 0; place < pure.size(); ++place) products += pure[place] * pure[order[place]];
        if (products >= correlation * squares) return step / kStepsPerUnit;
    }
    return kSteps / kStepsPerUnit;
}

}  // namespace turnback::detail
