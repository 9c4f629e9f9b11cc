#pragma once

#include <span>
#include <vector>

#include "engine/model/random.h"
#include "engine/search/objectives.h"

namespace turnback::detail {

/// Equation 5.5 of Binder (2017): the temperatures at which a step of `spread` in any one objective is accepted with
/// the given probability.
Objectives temperaturesFor(const Objectives& spread, double acceptance);

/// Equation 5.4: the product of each objective's own probability, so that no objective has to be scaled.
double acceptanceProbability(const Objectives& current, const Objectives& candidate, const Objectives& temperatures);

Objectives standardDeviations(std::span<const Objectives> points);

/// A roulette wheel whose weights follow each operator's recent rewards (section 5.3.3.4).
class OperatorWheel {
public:
    OperatorWheel(std::size_t operators, double reaction, double leastWeight)
        : entries_(operators), reaction_(reaction), leastWeight_(leastWeight) {}

    /// One of the operators from `first` up to but not at `end`.
    std::size_t spin(Random& random, std::size_t first, std::size_t end) const;
    std::size_t spin(Random& random) const { return spin(random, 0, entries_.size()); }
    void reward(std::size_t index, double score);
    /// Folds the rewards since the last update into the weights.
    void update();
    [[nodiscard]] double weight(std::size_t index) const { return entries_[index].weight; }

private:
    struct Entry {
        double weight = 1;
        double score = 0;
        int uses = 0;
    };

    std::vector<Entry> entries_;
    double reaction_;
    double leastWeight_;
};

}  // namespace turnback::detail
