#include "engine/passengers/flows/station_flows.h"

namespace turnback {

IdVector<StationId, StationFlows> stationFlowsOf(const Scenario& scenario, const Flows& flows) {
    IdVector<StationId, DayCurve::Builder> waiting(scenario.network.stations().size());
    IdVector<StationId, DayCurve::Builder> stranded(waiting.size());
    for (const Journey& journey : flows.assignment.journeys) {
        Time since = scenario.demand[journey.demandRow].desiredDeparture;
        for (const Ride& ride : journey.rides) {
            const std::vector<Call>& calls = flows.timetable[ride.train]->calls;
            waiting[calls[ride.boardCall].station].add(since, calls[ride.boardCall].departure, journey.passengers);
            since = calls[ride.alightCall].arrival;
        }
        if (!journey.gaveUp) continue;
        waiting[journey.gaveUp->station].add(since, journey.gaveUp->time, journey.passengers);
        stranded[journey.gaveUp->station].add(journey.gaveUp->time, journey.passengers);
    }
    IdVector<StationId, StationFlows> stations;
    for (const StationId station : waiting.ids()) stations.add({waiting[station].build(), stranded[station].build()});
    return stations;
}

}  // namespace turnback
