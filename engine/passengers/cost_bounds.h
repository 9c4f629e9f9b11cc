#pragma once

#include <vector>

#include "engine/passengers/sweeps.h"

namespace turnback::detail {

/// For each leg and destination, a lower bound on the cost from that leg's departure onwards. They are exact for
/// empty trains, and trains only fill up, so they stay valid.
class CostBounds {
public:
    /// The bounds towards one destination.
    class Towards {
    public:
        Towards(Lanes* legs, const Lanes* stations, std::size_t lane) : legs_(legs), stations_(stations), lane_(lane) {}

        [[nodiscard]] Cost fromLeg(LegIndex leg) const { return legs_[leg][lane_]; }
        /// A lower bound for all departures from the station.
        [[nodiscard]] Cost fromStation(StationId station) const { return stations_[station.index()][lane_]; }

    private:
        friend CostBounds;

        Lanes* legs_;
        const Lanes* stations_;
        std::size_t lane_;
    };

    /// Forgets all bounds, keeping their memory.
    void reset(std::size_t stationCount);

    Towards towards(StationId destination, const LegTable& table, const GeneralisedCost& generalised) {
        Block& block = blocks_[destination.index() / kLanes];
        if (!std::exchange(block.isSwept, true)) sweep(table, generalised, block, scratch_);
        return {block.legs.data(), block.stations.data(), destination.index() % kLanes};
    }

    /// Tightens a leg's bound. The router calls this when it finds that the cheapest way on from the leg is full.
    void raise(Towards bounds, LegIndex leg, Cost cost) {
        Cost& bound = bounds.legs_[leg][bounds.lane_];
        raised_.emplace_back(&bound, std::exchange(bound, cost));
    }
    /// Undoes every `raise`, so that the bounds are those of empty trains again.
    void lowerAll();
    /// Updates the bounds of the block of `kLanes` destinations that holds this one, after the leg table has been
    /// revised. Call `lowerAll` first. The result is valid until the next call.
    const Ripples& revise(StationId destination, const LegTable& table, const LegTable::Change& change,
                          const GeneralisedCost& generalised);

private:
    struct Block : CostBlock {
        bool isSwept = false;
    };

    std::vector<Block> blocks_;
    std::vector<std::pair<Cost*, Cost>> raised_;
    LaneArray scratch_;
    Ripples ripples_;
};

}  // namespace turnback::detail
