#include "engine/passengers/journey_record.h"

namespace turnback::detail {

Journey journeyOf(const Scenario& scenario, const LegTable& table, const JourneyRecord& record) {
    Journey journey{.demandRow = record.demandRow,
                    .passengers = passengersOf(record.size),
                    .cost = minutesOfCost(record.cost),
                    .delay = minutesOfCost(record.cost - record.plannedCost)};
    for (const LegRange& ride : record.rides) journey.rides.push_back(table.rideOf(ride));
    if (record.givesUp && record.rides.empty()) {
        const DemandRow& row = scenario.demand[record.demandRow];
        journey.gaveUp = {row.origin, row.desiredDeparture};
    } else if (record.givesUp) {
        const Leg& last = table.legs[record.rides.back().end - 1];
        journey.gaveUp = {last.to, std::max(last.arrival, table.now)};
    }
    if (record.refusal.boarding != kNoLeg) {
        const Ride wanted = table.rideOf({record.refusal.boarding, record.refusal.full});
        journey.refusal = {wanted.train, wanted.boardCall, wanted.alightCall};
    }
    return journey;
}

void countRefusals(Assignment& assignment) {
    assignment.refused.clear();
    for (const std::vector<double>& train : assignment.loads) assignment.refused.emplace_back(train.size());
    for (const Journey& journey : assignment.journeys) {
        if (journey.refusal) assignment.refused[journey.refusal->train][journey.refusal->call] += journey.passengers;
    }
}

}  // namespace turnback::detail
