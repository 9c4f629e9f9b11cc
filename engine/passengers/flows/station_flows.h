#pragma once

#include "engine/passengers/flows/day_curve.h"
#include "engine/passengers/flows/flows.h"

namespace turnback {

struct StationFlows {
    /// Passengers who wait for their first train, counted from their desired departure, or for a connection.
    DayCurve waiting;
    /// Passengers who have given up at this station so far.
    DayCurve stranded;
};

IdVector<StationId, StationFlows> stationFlowsOf(const Scenario& scenario, const Flows& flows);

}  // namespace turnback
