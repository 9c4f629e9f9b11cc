#pragma once

#include <vector>

#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Finds the stretches that look like single track. A stretch runs from one junction or end of line to the next. It
/// qualifies if opposing trains are never on one of its links at once, and yet cross several times at its intermediate
/// stations.
std::vector<StationPath> singleTrackStretches(const Scenario& scenario);

}  // namespace turnback::detail::gtfs
