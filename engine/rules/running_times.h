#pragma once

#include "engine/model/situation.h"

namespace turnback {

/// The planned time on a planned leg, else the link's, and longer for an extra bus.
Seconds leastRunningTime(const Situation& situation, const Train& train, std::size_t leg);

/// Whether a train leaves the call by the link it came on, and was not planned to.
bool reversesUnplanned(const Train& train, std::size_t call);

/// The least time from arrival to departure at a call between the first and the last.
Seconds leastDwell(const Situation& situation, const Train& train, std::size_t call);

/// Whether the leg is a planned one, at its planned times.
bool runsOnTime(const Situation& situation, const Train& train, std::size_t leg);

/// Of the departure from a call, or of the arrival at the last. Negative if early; zero off the planned route.
Seconds latenessAt(const Situation& situation, const Train& train, std::size_t call);

/// When the train can first leave, as far as orders go: a reserve has to be readied, unless it already was.
Time earliestStart(const Situation& situation, const Train& train);

}  // namespace turnback
