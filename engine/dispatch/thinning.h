#pragma once

#include "engine/dispatch/retiming.h"

namespace turnback::detail {

/// Retimes the plan under all ten rules, and takes trains out of service where that leaves a fault. It first cancels
/// the trains that have a part in a fault. If the traffic still locks up, it cancels those that would meet a
/// disruption, then the others that share stations with them, and in the end every train that has not set out. Trains
/// with fixed times are kept.
///
/// The result is unset if even that leaves a fault, for instance because a set is trapped already.
std::optional<Plan> thinUntilRunnable(const Situation& situation, Plan requested, const Precedence& precedence = {},
                                      const SetPolicy& policy = {});

}  // namespace turnback::detail
