#pragma once

#include <vector>

#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Reads off the timetable what a feed does not say. Links where trains run side by side or overtake get four
/// tracks, and each of their trains one; the headway is a low percentile of the gaps that remain.
/// Returns the links that were widened.
std::vector<LinkId> inferTracksAndHeadway(Scenario& scenario);

}  // namespace turnback::detail::gtfs
