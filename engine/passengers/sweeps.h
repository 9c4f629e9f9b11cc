#pragma once

#include <vector>

#include "engine/passengers/lanes.h"
#include "engine/passengers/leg_table.h"

/// Backward passes over the legs, in the widest vector instructions that the processor has.
namespace turnback::detail {

/// The least costs, on empty trains, to the destinations of one set of lanes.
struct CostBlock {
    std::size_t firstDestination = 0;
    /// From each leg's departure.
    LaneArray legs;
    /// No more than the least of each station's boardings.
    std::vector<Lanes> stations;
};

/// Where a change to the timetable is felt: the departures from which a cheapest way led, or now leads, over a train
/// that has changed.
struct Ripples {
    struct Ripple {
        /// The lesser of the old and the new cost; unreachable in the lanes that do not feel the change.
        Lanes cost;
        /// The least of this and all later ones at the station, with the wait counted from midnight.
        Lanes fromHereOn;
        Time departure;
    };

    /// Latest first.
    std::vector<std::vector<Ripple>> byStation;
    /// For each train, the leg that last felt the change, and its ripple's cost.
    std::vector<LegIndex> legOfTrain;
    std::vector<Lanes> costOfTrain;
    /// A bit for each departure; none is set between two passes.
    std::vector<std::uint64_t> toVisit;
};

/// Works out the whole block.
void sweep(const LegTable& table, const Tariff& tariff, CostBlock& block, LaneArray& scratch);

/// Brings a block up to date with a revised table, and visits only the legs that lead to a ripple.
void sweepAgain(const LegTable& table, const LegTable::Change& change, const Tariff& tariff, CostBlock& block,
                Ripples& ripples);

}  // namespace turnback::detail
