#include "engine/passengers/flows/delays.h"

#include <algorithm>
#include <cmath>

namespace turnback {

std::map<OdPair, OdFlow> odFlowsOf(const Scenario& scenario, const Flows& flows) {
    std::map<OdPair, OdFlow> trips;
    for (const Journey& journey : flows.assignment.journeys) {
        const DemandRow& row = scenario.demand[journey.demandRow];
        OdFlow& trip = trips[{row.origin, row.destination}];
        trip.passengers += journey.passengers;
        trip.delayMinutes += journey.passengers * journey.delay;
        trip.gaveUp += journey.gaveUp ? journey.passengers : 0;
    }
    return trips;
}

DelayDistribution delayDistributionOf(const Flows& flows) {
    DelayDistribution distribution;
    for (const Journey& journey : flows.assignment.journeys) {
        const auto band = std::ranges::count_if(kDelayBandEnds, [&](int end) { return journey.delay > end; });
        (journey.gaveUp ? distribution.gaveUp : distribution.arriving.at(static_cast<std::size_t>(band))) +=
            journey.passengers;
    }
    return distribution;
}

Overdue overdueOf(const Scenario& scenario, const Simulation& simulation) {
    DayCurve::Builder simulated;
    for (const Journey& journey : simulation.flows.journeys) {
        const Time expected = simulation.prospects[journey.demandRow]->expected;
        simulated.add(expected, expected + Seconds(std::lround(journey.delay * 60)), journey.passengers);
    }
    DayCurve::Builder bound;
    for (std::size_t row = 0; row < scenario.demand.size(); ++row) {
        if (const std::optional<Prospect>& prospect = simulation.prospects[row])
            bound.add(prospect->expected, prospect->earliest.value_or(prospect->deadline),
                      scenario.demand[row].passengers);
    }
    return {simulated.build(), bound.build()};
}

}  // namespace turnback
