#pragma once

#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// What one move changed in a plan's wishes, in a form that can be made to other plans.
class Amendment {
public:
    /// Both must be tidy.
    Amendment(const Plan& from, const Plan& to);

    /// False, with nothing changed, unless the trains concerned are as they were before the move, and the units that
    /// it needs are to be had.
    bool applyTo(const Situation& situation, Plan& wishes) const;

private:
    [[nodiscard]] bool fits(const Plan& wishes) const;

    /// Of a planned train, all pieces or none.
    Plan before_;
    Plan after_;
    std::vector<TrainId> originals_;
};

}  // namespace turnback::detail
