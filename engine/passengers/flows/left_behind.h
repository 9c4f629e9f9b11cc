#pragma once

#include "engine/model/od_pair.h"
#include "engine/passengers/flows/flows.h"

namespace turnback::detail {

/// Passengers of one origin and destination who wanted a train at one station, and did the same thing instead.
struct LeftBehind {
    const Train* train = nullptr;
    StationId station;
    /// Where the train had no more room. It is unset if they usually take it, and the plan has made it of no use to
    /// them.
    std::optional<StationId> fullFrom;
    OdPair pair;
    /// The first train that they took in its place; null if they gave up.
    const Train* instead = nullptr;
    double passengers = 0;
    /// The mean of their journeys' `delay`.
    double delay = 0;
};

/// Lists everyone who was left behind once, train by train and the largest group first. The trains point into the
/// flows' timetables.
std::vector<LeftBehind> leftBehindIn(const Scenario& scenario, const Flows& flows);

}  // namespace turnback::detail
