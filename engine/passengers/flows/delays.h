#pragma once

#include <map>

#include "engine/model/od_pair.h"
#include "engine/passengers/flows/day_curve.h"
#include "engine/passengers/flows/flows.h"

namespace turnback {

/// The passengers of one origin and destination.
struct OdFlow {
    double passengers = 0;
    /// The total over all the passengers, including those who give up.
    double delayMinutes = 0;
    double gaveUp = 0;
};

std::map<OdPair, OdFlow> odFlowsOf(const Scenario& scenario, const Flows& flows);

/// The upper ends of the bands in which delays are counted, in minutes. A last band has no end.
inline constexpr std::array kDelayBandEnds{0, 5, 15, 30, 45, 60, 90};

struct DelayDistribution {
    /// The number of passengers who arrive with a delay in each band.
    std::array<double, kDelayBandEnds.size() + 1> arriving{};
    double gaveUp = 0;
};

DelayDistribution delayDistributionOf(const Flows& flows);

/// The number of passengers over the day who should have arrived and have not, in the simulation and in its lower
/// bound. The area under each curve is its total of delay minutes.
struct Overdue {
    DayCurve simulated;
    DayCurve bound;
};

Overdue overdueOf(const Scenario& scenario, const Simulation& simulation);

}  // namespace turnback
