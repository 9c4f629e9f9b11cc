#pragma once

#include "engine/evaluation/plan_report.h"

namespace turnback {

/// Why a plan has a measure.
struct Explanation {
    /// The first conflict that comes back if just this measure is dropped.
    std::optional<Conflict> resolves;
    /// The score of the plan without the measure, once the other trains have been retimed. It is unset if retiming
    /// forces the measure back in, or gives no plan that can be scored.
    std::optional<Score> without;
};

/// The measure must be one of the plan's.
Explanation explain(Reporter& reporter, const Plan& plan, const Measure& measure);

}  // namespace turnback
