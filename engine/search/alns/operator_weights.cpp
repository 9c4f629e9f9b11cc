#include "engine/search/alns/operator_weights.h"

#include <cmath>

#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// The reward for a plan that enters the archive. For comparison, a gain of the mean size earns 1.
constexpr double kRewardArchived = 0.05;
/// The share of the accounts that is kept after each episode.
constexpr double kMemory = 0.995;
/// Every operator is credited with this much work at the average reward, so that a few early moves cannot swing its
/// weight.
constexpr double kTrialWork = 30;
constexpr double kLeastWeight = 0.1;

}  // namespace

OperatorWeights::OperatorWeights() : accounts_(defaultOperators().size()), wheel_(accounts_.size(), 1, kLeastWeight) {
    for (const Operator& entry : defaultOperators()) uses_.push_back({.name = std::string(entry.name), .weight = 1});
}

void OperatorWeights::learnFrom(std::span<const Episode::Step> steps) {
    for (const auto& [index, work, isArchived, gain] : steps) {
        ++uses_[index].uses;
        uses_[index].successes += isArchived ? 1 : 0;
        gains_ += gain;
        gainCount_ += gain > 0 ? 1 : 0;
        // The square root keeps one lucky move from outweighing all others.
        accounts_[index].reward +=
            (gain > 0 ? std::sqrt(gain * gainCount_ / gains_) : 0) + (isArchived ? kRewardArchived : 0);
        accounts_[index].work += std::max(work, 0.5);
    }
    Account all;
    for (Account& account : accounts_) {
        all.reward += account.reward *= kMemory;
        all.work += account.work *= kMemory;
    }
    gains_ *= kMemory;
    gainCount_ *= kMemory;
    if (all.reward <= 0) return;
    const double usual = all.reward / all.work;
    for (std::size_t index = 0; index < accounts_.size(); ++index)
        wheel_.reward(index, (accounts_[index].reward / usual + kTrialWork) / (accounts_[index].work + kTrialWork));
    wheel_.update();
    for (std::size_t index = 0; index < uses_.size(); ++index) uses_[index].weight = wheel_.weight(index);
}

}  // namespace turnback::detail
