#pragma once

#include "engine/passengers/leg_table.h"

namespace turnback::detail {

/// The cheapest thing left for a group to do: some rides, or none if it opts out.
struct Offer {
    Cost cost = 0;
    /// The first boarding at the origin that is not early. It is kept so that a second offer need not search for it.
    BoardingIndex firstLate = 0;
    /// Most journeys have only one ride, so the first is stored here to save a memory access.
    LegRange firstRide;
    /// The other rides are a range of the router's list of rides, which starts at this index.
    std::uint32_t laterRides = 0;
    std::uint32_t laterRideCount = 0;

    [[nodiscard]] bool optsOut() const { return firstRide.end == 0; }
};

/// Where a group's first choice was to be boarded, and the leg on which it had no room.
struct RefusedLegs {
    LegIndex boarding = kNoLeg;
    LegIndex full = kNoLeg;
};

/// Adds up passengers' costs in whole numbers, so that the order of adding makes no difference.
class CostSum {
public:
    /// What the passengers pay less than `normalCost` counts as a windfall.
    void add(const Offer& offer, Headcount passengers, Cost normalCost = 0) {
        cost_ += static_cast<Wide>(passengers) * offer.cost;
        optOuts_ += offer.optsOut() ? passengers : 0;
        if (offer.cost < normalCost) windfall_ += static_cast<Wide>(passengers) * (normalCost - offer.cost);
    }
    [[nodiscard]] PassengerTotals totals() const {
        return {static_cast<double>(cost_) / kOneMinute, passengersOf(optOuts_)};
    }
    [[nodiscard]] double windfallMinutes() const { return static_cast<double>(windfall_) / kOneMinute; }

private:
    __extension__ using Wide = __int128;
    static constexpr double kOneMinute = static_cast<double>(kOnePassenger) * kCostPerMinute;

    Wide cost_ = 0;
    Wide windfall_ = 0;
    Headcount optOuts_ = 0;
};

}  // namespace turnback::detail
