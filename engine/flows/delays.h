#pragma once

#include <map>

#include "engine/flows/day_curve.h"
#include "engine/flows/flows.h"
#include "engine/model/trip.h"

namespace turnback {

/// The passengers of one origin and destination.
struct TripFlow {
    double passengers = 0;
    /// Over all of them, those who give up too.
    double delayMinutes = 0;
    double gaveUp = 0;
};

std::map<Trip, TripFlow> tripFlowsOf(const Scenario& scenario, const Flows& flows);

/// The upper ends of the bands in which delays are counted, in minutes. A last band has no end.
inline constexpr std::array kDelayBandEnds{0, 5, 15, 30, 45, 60, 90};

struct DelayDistribution {
    /// Passengers who arrive, by band.
    std::array<double, kDelayBandEnds.size() + 1> arriving{};
    double gaveUp = 0;
};

DelayDistribution delayDistributionOf(const Flows& flows);

/// Passengers who should have arrived by now and have not: those that the system holds beyond the plan. Each curve's
/// area is its delay minutes.
struct Overdue {
    DayCurve simulated;
    DayCurve bound;
};

Overdue overdueOf(const Scenario& scenario, const Simulation& simulation);

}  // namespace turnback
