#pragma once

#include "engine/search/episode.h"

namespace turnback::detail {

/// Weighs the default search's operators by what they have lately gained for their work.
class Yields {
public:
    Yields();

    void learnFrom(std::span<const Episode::Step> steps);

    [[nodiscard]] const OperatorWheel& wheel() const { return wheel_; }
    [[nodiscard]] const std::vector<OperatorUse>& uses() const { return uses_; }

private:
    /// Sums that fade with every episode.
    struct Account {
        double reward = 0;
        double work = 0;
    };

    std::vector<Account> accounts_;
    /// Of the gains, and how many they were.
    double gains_ = 0;
    double gainCount_ = 0;
    OperatorWheel wheel_;
    std::vector<OperatorUse> uses_;
};

}  // namespace turnback::detail
