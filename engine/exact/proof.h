#pragma once

#include <optional>

#include "engine/mip/solver.h"

namespace turnback {

/// What the exact model knows of one of its plans.
struct Proof {
    /// The step of table 3.3 in Binder (2017) that found the plan: 1 minimises the passenger cost, 2 the deviation, and
    /// 3 the operating cost. A designed timetable has 0.
    int step = 1;
    /// The caps that the plan was found under. Unset where there was none.
    std::optional<double> mostPassengerCost;
    std::optional<double> mostDeviation;
    SolveStatus status = SolveStatus::Optimal;
    /// How far the plan may be from the optimum in the step's objective, as a share of its own value.
    double gap = 0;
    /// The passenger cost under the system optimum, in which passengers go as they are told.
    double passengerCost = 0;

    [[nodiscard]] bool isProven() const { return status == SolveStatus::Optimal || status == SolveStatus::WithinGap; }
    bool operator==(const Proof&) const = default;
};

}  // namespace turnback
