#pragma once

#include <vector>

#include "engine/passengers/lanes.h"
#include "engine/passengers/leg_table.h"

/// The sweeps work out the least cost from every leg to a destination on empty trains, by dynamic programming. They
/// take the legs from the last departure to the first. A leg's cost is that of its own run plus the cheapest of
/// arriving, staying on board and changing. The last two lead to legs that leave later, whose costs are known by then.
///
/// One pass serves `kLanes` destinations, one in each lane of the widest vector instructions that the processor has.
namespace turnback::detail {

/// The least costs, on empty trains, to a block of `kLanes` consecutive destinations.
struct CostBlock {
    std::size_t firstDestination = 0;
    /// For each leg, the cost from its departure onwards.
    LaneArray legs;
    /// For each station, a lower bound on the costs of all its boardings.
    std::vector<Lanes> stations;
};

/// Where a change to the timetable is felt: the departures from which a cheapest way led, or now leads, over a train
/// that has changed.
struct Ripples {
    struct Ripple {
        /// The lesser of the old and the new cost. It is `kUnreachable` in the lanes that the change does not affect.
        Lanes cost;
        /// The least cost of this and all later ripples at the station, each including a wait from midnight until it
        /// leaves.
        Lanes fromHereOn;
        Time departure;
    };

    /// Each station's ripples, latest first.
    std::vector<std::vector<Ripple>> byStation;
    /// For each train, the leg that last felt the change, and its ripple's cost.
    std::vector<LegIndex> legOfTrain;
    std::vector<Lanes> costOfTrain;
    /// A bit for each departure that has yet to be visited. All are clear between two passes.
    std::vector<std::uint64_t> toVisit;
};

/// Works out all the block's costs from scratch.
void sweep(const LegTable& table, const GeneralisedCost& generalised, CostBlock& block, LaneArray& scratch);

/// Brings a block up to date with a revised table. It starts from the added and removed trains and spreads backwards in
/// time, visiting only the legs from which passengers can reach a ripple.
void sweepAgain(const LegTable& table, const LegTable::Change& change, const GeneralisedCost& generalised,
                CostBlock& block, Ripples& ripples);

}  // namespace turnback::detail
