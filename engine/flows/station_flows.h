#pragma once

#include "engine/flows/day_curve.h"
#include "engine/flows/flows.h"

namespace turnback {

struct StationFlows {
    /// For a first train after their desired time, or for a connection.
    DayCurve waiting;
    /// Those who have given up here so far.
    DayCurve stranded;
};

IdVector<StationId, StationFlows> stationFlowsOf(const Scenario& scenario, const Flows& flows);

}  // namespace turnback
