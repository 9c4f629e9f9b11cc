#pragma once

#include "engine/search/plan_report.h"

namespace turnback {

/// Why a plan has a measure.
struct Explanation {
    /// The first conflict that comes back if just this measure is dropped.
    std::optional<Conflict> resolves;
    /// The plan without it, once the other trains have been retimed. Unset where that forces the measure back in.
    std::optional<Score> without;
};

/// The measure must be one of the plan's.
Explanation explain(Reporter& reporter, const Plan& plan, const Measure& measure);

}  // namespace turnback
