#pragma once

#include <filesystem>

#include "engine/model/situation.h"
#include "engine/passengers/journey.h"

namespace turnback::detail {

/// Writes a table in the form of `journeys.csv`. It has the column `usual` if the journeys continue usual ones.
void writeJourneys(const std::filesystem::path& file, const Timetable& timetable, const Assignment& assignment);

/// Reads such a table for the timetable of a plan in force. Throws `InputError` unless every journey can be travelled
/// in that timetable, and the journeys of each demand row add up to the row's passengers.
JourneysInForce readJourneys(const std::filesystem::path& file, const Scenario& scenario, const Timetable& timetable);

}  // namespace turnback::detail
