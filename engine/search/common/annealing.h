#pragma once

#include <span>
#include <vector>

#include "engine/base/random.h"
#include "engine/evaluation/objectives.h"

namespace turnback::detail {

/// Simulated annealing with several objectives keeps a temperature for each. This gives the temperatures at which a
/// worsening by `spread` in any one objective is accepted with the given probability (Binder 2017, equation 5.5).
Objectives temperaturesFor(const Objectives& spread, double acceptance);

/// The probability of accepting the candidate (Binder 2017, equation 5.4). Each objective that gets worse contributes a
/// factor exp(-loss / temperature), so the objectives need no common scale.
double acceptanceProbability(const Objectives& current, const Objectives& candidate, const Objectives& temperatures);

Objectives standardDeviations(std::span<const Objectives> points);

/// The roulette wheel of an ALNS, whose weights follow each operator's recent rewards (Binder 2017, section 5.3.3.4).
class OperatorWheel {
public:
    /// `reaction` is the share of a weight, from 0 to 1, that each update replaces with the operator's mean reward.
    OperatorWheel(std::size_t operators, double reaction, double leastWeight)
        : entries_(operators), reaction_(reaction), leastWeight_(leastWeight) {}

    /// Draws one of the operators from `first` to `end` - 1, with probabilities in proportion to their weights.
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
