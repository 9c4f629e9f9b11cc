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

namespace detail {

/// How long those who give up on the way are taken to need to get out of the station.
inline constexpr Seconds kTimeToLeaveTheStation = minutes(10);

/// The passengers on each station's platforms: those between two trains, and those who have just given up there. In the
/// simulation, those who wait for their first train are there too; in the other models they wait at home.
IdVector<StationId, DayCurve> crowdsOf(const Scenario& scenario, const Flows& flows);

/// The passengers who would have liked to leave each station already, and wait at home for their first train.
IdVector<StationId, DayCurve> waitingAtHomeOf(const Scenario& scenario, const Flows& flows);

}  // namespace detail

}  // namespace turnback
