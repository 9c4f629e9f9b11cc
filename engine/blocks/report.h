#pragma once

#include "engine/blocks/holding.h"

namespace turnback::detail::micro {

/// Turns timed events into a schedule, with any conflicts that they have. Its `decisions` are left empty.
BlockSchedule scheduleOf(const Traffic& traffic, const Events& events);

/// Describes the schedule's conflicts, once for each two trains and each stretch of blocks on which they conflict.
std::vector<Decision> conflictsInWords(const Traffic& traffic, const BlockSchedule& schedule);
/// Describes what differs from the plan: changes of precedence, routes, holds and connections.
std::vector<Decision> decisionsOf(const Traffic& traffic, const Solution& solution);

}  // namespace turnback::detail::micro
