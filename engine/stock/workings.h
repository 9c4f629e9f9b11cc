#pragma once

#include <map>

#include "engine/model/situation.h"
#include "engine/stock/fleet_rules.h"

namespace turnback::detail::stock {

/// The longest layover for which a working is assumed. It is long enough for the trains of an hourly line to turn.
inline constexpr Seconds kLongestLayover = minutes(90);

/// The scenario's workings, without those whose two trains no longer meet since the timetable was edited.
std::vector<Working> soundWorkings(const Scenario& scenario);

/// How many units of each type are to stand at each station at the end of the day.
std::map<std::pair<StationId, std::string>, int> wantedAtNight(const Situation& situation, const Fleet& fleet);

/// The fleet's workings, and one for each train that has none: its units go on as the line's next free train from that
/// station, or are put away.
std::vector<Working> completedWorkings(const Scenario& scenario, const FleetRules& rules);

/// The train that each train's units go on as, if they stay at the platform.
using Successors = std::map<const Train*, const Train*>;

/// Joins trains by the plan's own turns first, then by the workings that still hold, and then by new ones for the
/// trains that have lost theirs.
Successors successorsIn(const Situation& situation, const FleetRules& rules, const Timetable& timetable);

}  // namespace turnback::detail::stock
