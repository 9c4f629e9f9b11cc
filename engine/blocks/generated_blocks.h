#pragma once

#include "engine/model/scenario.h"

namespace turnback {

/// The scenario's signalling, with blocks generated for the corridor's links and stations that have none. A track of a
/// link gets a block for each minute of its running time, and a station one for each platform. A station with
/// unlimited platforms gets none, and any number of trains can then wait there.
Signalling withGeneratedBlocks(const Scenario& scenario, const StationPath& corridor);

}  // namespace turnback
