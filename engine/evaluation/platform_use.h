#pragma once

#include "engine/model/situation.h"

namespace turnback::detail {

/// One set's time at a station. It points into the plan and its situation.
struct Stay {
    /// The trains that it comes and leaves as. They are the same for one that runs through. One of them is null for a
    /// set that comes from the yard or a night's stabling, or goes there.
    const Train* in = nullptr;
    const Train* out = nullptr;
    Time from;
    Time until;
    /// Its row, from 0. No two stays of a row overlap. The model does not know which real track that is.
    int row = 0;
};

/// The stays that overlap the span, by their start. Sets go on as the plan says, and otherwise first in, first out
/// within their pool.
std::vector<Stay> staysAt(const Situation& situation, const Plan& plan, StationId station, Time from, Time until);

}  // namespace turnback::detail
