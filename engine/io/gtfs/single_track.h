#pragma once

#include <vector>

#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// The stretches between junctions or ends on which opposing trains meet again and again, but only at stations.
std::vector<StationPath> singleTrackStretches(const Scenario& scenario);

}  // namespace turnback::detail::gtfs
