#pragma once

#include <span>

#include "engine/passengers/offer.h"

namespace turnback::detail {

/// A journey as the loaders have it, by the legs of a table.
struct JourneyRecord {
    std::uint32_t demandRow = 0;
    Headcount size = 0;
    Cost cost = 0;
    /// The cost of the row's best choice in the planned timetable, on empty trains.
    Cost plannedCost = 0;
    std::span<const LegRange> rides;
    bool givesUp = false;
    RefusedLegs refusal;
};

Journey journeyOf(const Scenario& scenario, const LegTable& table, const JourneyRecord& record);

/// Fills in `Assignment::refused` from the journeys' refusals. The loads must be there.
void countRefusals(Assignment& assignment);

}  // namespace turnback::detail
