#include "engine/search/common/annealing.h"

#include <algorithm>
#include <cmath>

namespace turnback::detail {

Objectives temperaturesFor(const Objectives& spread, double acceptance) {
    Objectives temperatures;
    for (const Objective objective : kObjectives) temperatures[objective] = -spread[objective] / std::log(acceptance);
    return temperatures;
}

double acceptanceProbability(const Objectives& current, const Objectives& candidate, const Objectives& temperatures) {
    double probability = 1;
    for (const Objective objective : kObjectives) {
        const double loss = candidate[objective] - current[objective];
        if (loss > 0) probability *= temperatures[objective] > 0 ? std::exp(-loss / temperatures[objective]) : 0;
    }
    return probability;
}

Objectives standardDeviations(std::span<const Objectives> points) {
    Objectives deviations;
    if (points.empty()) return deviations;
    const auto count = static_cast<double>(points.size());
    for (const Objective objective : kObjectives) {
        double mean = 0;
        double variance = 0;
        for (const Objectives& point : points) mean += point[objective] / count;
        for (const Objectives& point : points) variance += std::pow(point[objective] - mean, 2) / count;
        deviations[objective] = std::sqrt(variance);
    }
    return deviations;
}

std::size_t OperatorWheel::spin(Random& random, std::size_t first, std::size_t end) const {
    double total = 0;
    for (std::size_t index = first; index < end; ++index) total += entries_[index].weight;
    double ball = random.unit() * total;
    for (std::size_t index = first; index + 1 < end; ++index) {
        ball -= entries_[index].weight;
        if (ball < 0) return index;
    }
    return end - 1;
}

void OperatorWheel::reward(std::size_t index, double score) {
    entries_[index].score += score;
    ++entries_[index].uses;
}

void OperatorWheel::update() {
    for (Entry& entry : entries_) {
        if (entry.uses == 0) continue;
        entry = {.weight =
                     std::max(leastWeight_, (1 - reaction_) * entry.weight + reaction_ * entry.score / entry.uses)};
    }
}

}  // namespace turnback::detail
