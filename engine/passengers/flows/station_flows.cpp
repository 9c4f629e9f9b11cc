#include "engine/passengers/flows/station_flows.h"

namespace turnback {
namespace {

IdVector<StationId, DayCurve> curvesOf(const IdVector<StationId, DayCurve::Builder>& builders) {
    IdVector<StationId, DayCurve> curves;
    for (const DayCurve::Builder& builder : builders) curves.add(builder.build());
    return curves;
}

}  // namespace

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

IdVector<StationId, DayCurve> detail::crowdsOf(const Scenario& scenario, const Flows& flows) {
    IdVector<StationId, DayCurve::Builder> crowds(scenario.network.stations().size());
    for (const Journey& journey : flows.assignment.journeys) {
        std::optional<Time> since;
        if (flows.simulated) since = scenario.demand[journey.demandRow].desiredDeparture;
        for (const Ride& ride : journey.rides) {
            const std::vector<Call>& calls = flows.timetable[ride.train]->calls;
            if (since)
                crowds[calls[ride.boardCall].station].add(*since, calls[ride.boardCall].departure, journey.passengers);
            since = calls[ride.alightCall].arrival;
        }
        if (!journey.gaveUp || !since) continue;
        const Time gone = journey.gaveUp->time + (journey.rides.empty() ? Seconds(0) : kTimeToLeaveTheStation);
        crowds[journey.gaveUp->station].add(*since, gone, journey.passengers);
    }
    return curvesOf(crowds);
}

IdVector<StationId, DayCurve> detail::waitingAtHomeOf(const Scenario& scenario, const Flows& flows) {
    IdVector<StationId, DayCurve::Builder> waiting(scenario.network.stations().size());
    for (const Journey& journey : flows.assignment.journeys) {
        if (flows.simulated || journey.rides.empty()) continue;
        const Call& start = flows.timetable[journey.rides.front().train]->calls[journey.rides.front().boardCall];
        waiting[start.station].add(scenario.demand[journey.demandRow].desiredDeparture, start.departure,
                                   journey.passengers);
    }
    return curvesOf(waiting);
}

}  // namespace turnback
