#pragma once

#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// What one move changed in a requested plan, in a form that can be applied to other plans.
class Amendment {
public:
    /// Records the difference between two plans, which must both have been through `tidy`.
    Amendment(const Plan& from, const Plan& to);

    /// Makes the same change to `requested`. It returns false and changes nothing unless the trains concerned are as
    /// they were before the move, and the units that the change needs are available.
    bool applyTo(const Situation& situation, Plan& requested) const;

private:
    [[nodiscard]] bool fits(const Plan& requested) const;

    /// The trains that the move changed, as they were before and after it. If one piece of a planned train changed, all
    /// its pieces are included.
    Plan before_;
    Plan after_;
    std::vector<TrainId> originals_;
};

}  // namespace turnback::detail
