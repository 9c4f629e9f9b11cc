#pragma once

#include <limits>
#include <span>
#include <vector>

#include "engine/model/pools.h"

namespace turnback::detail {

inline constexpr int kUnlimitedRoom = std::numeric_limits<int>::max() / 2;

/// How many sets of one pool a station has before the first train of the day, and after the last planned one.
struct Allocation {
    PoolId pool;
    int morning = 0;
    int night = 0;
};

/// What a station can hold. A published timetable is taken as workable, so neither limit is below its own peak.
struct StationRoom {
    /// The most trains that may stand at its platforms at once.
    int platforms = kUnlimitedRoom;
    /// The most sets that may be there at once, whether standing, turning, stabled or passing.
    int sets = kUnlimitedRoom;
    /// The most sets that the planned timetable has there at once.
    int plannedPeak = 0;
    /// Whether a planned train begins or ends there.
    bool isTerminus = false;
};

struct PlannedCall {
    TrainId train;
    std::uint32_t call = 0;
};

/// Where the train sets spend the night, and how much room the stations have for them.
class Stabling {
public:
    Stabling() = default;
    /// Each station begins the day with the fewest sets that run the planned timetable, or with more if the trains of
    /// `inForce` that have left before `now` show that it had more.
    Stabling(const Scenario& scenario, const Pools& pools, const Timetable& inForce, Time now);

    [[nodiscard]] std::span<const Allocation> allocationsAt(StationId station) const { return allocations_[station]; }
    [[nodiscard]] Allocation allocationOf(StationId station, PoolId pool) const;
    [[nodiscard]] int morningSetsAt(StationId station) const;
    [[nodiscard]] const StationRoom& roomAt(StationId station) const { return rooms_[station]; }
    /// The planned trains' calls and passes at the station, by arrival. Buses are left out.
    [[nodiscard]] std::span<const PlannedCall> callsAt(StationId station) const { return calls_[station]; }

private:
    Allocation& allocation(StationId station, PoolId pool);
    void allocate(const Pools& pools, const Timetable& trains, Seconds layover, Time until);
    void measureRoom(const Scenario& scenario, StationId station);

    IdVector<StationId, std::vector<Allocation>> allocations_;
    IdVector<StationId, StationRoom> rooms_;
    IdVector<StationId, std::vector<PlannedCall>> calls_;
};

/// When a set no longer takes up room at a call. A train that passes is there for one second, and so is a reserve that
/// starts.
inline Time clearOf(const Train& train, std::size_t call) {
    const Call& at = train.calls[call];
    if (call == 0) return at.departure + Seconds(train.isReserve() ? 1 : 0);
    return std::max(at.departure, at.arrival + Seconds(1));
}

}  // namespace turnback::detail
