#pragma once

#include <array>
#include <vector>

#include "engine/passengers/leg_table.h"

namespace turnback::detail {

/// For each leg and destination, a lower bound on the cost from that leg's departure onwards. One backward pass
/// over the legs gives them for several destinations at once. Trains only fill up, so they stay valid.
class CostBounds {
public:
    static constexpr std::size_t kLanes = 8;
    using Lanes = std::array<Cost, kLanes>;

    /// The bounds towards one destination.
    class Towards {
    public:
        Towards(Lanes* legs, const Lanes* stations, std::size_t lane) : legs_(legs), stations_(stations), lane_(lane) {}

        /// The router raises these as it learns of full trains.
        [[nodiscard]] Cost& fromLeg(LegIndex leg) const { return legs_[leg][lane_]; }
        /// Over all of the station's boardings.
        [[nodiscard]] Cost fromStation(StationId station) const { return stations_[station.index()][lane_]; }

    private:
        Lanes* legs_;
        const Lanes* stations_;
        std::size_t lane_;
    };

    /// Forgets all bounds, keeping their memory.
    void reset(std::size_t stationCount);

    Towards towards(StationId destination, const LegTable& table, const Tariff& tariff) {
        Block& block = blocks_[destination.index() / kLanes];
        if (!block.swept) sweep(block, destination.index() / kLanes * kLanes, table, tariff);
        return {block.legs.data(), block.stations.data(), destination.index() % kLanes};
    }

private:
    struct Block {
        std::vector<Lanes> legs;
        std::vector<Lanes> stations;
        bool swept = false;
    };

    void sweep(Block& block, std::size_t firstDestination, const LegTable& table, const Tariff& tariff);

    std::vector<Block> blocks_;
    /// For each boarding, the best of it and all later ones at its station, with the wait counted from midnight.
    std::vector<Lanes> bestFrom_;
};

}  // namespace turnback::detail
