#pragma once

#include <stop_token>

#include "engine/model/situation.h"

namespace turnback {

/// The least passenger cost that a timetable allows, if everybody goes as they are told (Binder 2017, appendix 4.A).
struct SystemOptimum {
    /// The cost in minutes. Unless `isProven` is set, it is only a lower bound.
    double passengerCost = 0;
    bool isProven = false;

    /// The ratio of the cost when passengers choose for themselves to this optimum. Unless the optimum is proven, the
    /// ratio is an upper bound.
    [[nodiscard]] double priceOfAnarchy(double selfishCost) const {
        return passengerCost > 0 ? selfishCost / passengerCost : 1;
    }
};

/// The plan must be one that can be scored. However short the time, every group is routed at least once.
SystemOptimum systemOptimum(const Situation& situation, const Plan& plan, double seconds = 60,
                            const std::stop_token& stop = {});

}  // namespace turnback
