#pragma once

#include <string>

#include "engine/model/situation.h"
#include "engine/passengers/journey.h"
#include "engine/passengers/priority_list.h"

namespace turnback::test {

/// Replays journeys that continue usual ones, with a plain recursive search that shares nothing with the engine's.
/// Returns the first fault, or nothing if everyone keeps their past and then takes the cheapest way on that has room.
std::string auditJourneys(const Situation& situation, const PriorityList& passengers, const Assignment& usual,
                          const Timetable& timetable, const Assignment& assignment);

}  // namespace turnback::test
