#pragma once

#include "engine/search/alns/episode.h"

namespace turnback::detail {

/// The adaptive part of the ALNS: it weights the operators of the train-by-train search by what each has lately gained
/// for its work.
class OperatorWeights {
public:
    OperatorWeights();

    void learnFrom(std::span<const Episode::Step> steps);

    [[nodiscard]] const OperatorWheel& wheel() const { return wheel_; }
    [[nodiscard]] const std::vector<OperatorUse>& uses() const { return uses_; }

private:
    /// An operator's sums of reward and work. They decay with every episode, so that recent moves count most.
    struct Account {
        double reward = 0;
        double work = 0;
    };

    std::vector<Account> accounts_;
    /// The sum and the number of all gains, which give the mean gain. They decay like the accounts.
    double gains_ = 0;
    double gainCount_ = 0;
    OperatorWheel wheel_;
    std::vector<OperatorUse> uses_;
};

}  // namespace turnback::detail
