#pragma once

#include "engine/model/situation.h"

namespace turnback {

/// The least time that a leg may take. That is the planned time on a planned leg, and otherwise the link's running
/// time, which for an extra bus is multiplied by `busTimeFactor`.
Seconds leastRunningTime(const Situation& situation, const Train& train, std::size_t leg);

/// Whether a train leaves the call by the link it came on, and was not planned to.
bool reversesUnplanned(const Train& train, std::size_t call);

/// The least time from arrival to departure at a call between the first and the last.
Seconds leastDwell(const Situation& situation, const Train& train, std::size_t call);

/// Whether the leg is a planned one, at its planned times.
bool runsOnTime(const Situation& situation, const Train& train, std::size_t leg);

/// How late the train leaves the call, or arrives if it is the last call. The result is negative if the train is early,
/// and zero off the planned route.
Seconds latenessAt(const Situation& situation, const Train& train, std::size_t call);

/// The earliest time at which the train can start. That is `now`, except that a reserve needs its lead time, unless the
/// plan in force already has it starting sooner.
Time earliestStart(const Situation& situation, const Train& train);

}  // namespace turnback
