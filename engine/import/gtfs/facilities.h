#pragma once

#include <set>
#include <string>

#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Guesses each station's platforms, sidings and yard, and whether it can turn trains. The guesses are on the safe
/// side: a station gets what the feed shows it to have, or its timetable needs, and little more. Each is marked in
/// `Station::guessed`. The links must have their tracks. Returns a sentence for the report.
std::string guessFacilities(Scenario& scenario, const std::set<StationId>& turningOnOtherDays);

}  // namespace turnback::detail::gtfs
