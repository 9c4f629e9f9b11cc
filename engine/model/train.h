#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback {

enum class Mode : std::uint8_t { Train, Bus };

/// A train at one station, stopping or passing. Leg `n` of a train runs from its call `n` to the next.
struct Call {
    StationId station;
    Time arrival;
    Time departure;
    bool stop = true;
    /// Whether passengers may board and alight here. Both are false at a pass.
    bool board = true;
    bool alight = true;
    /// The track wanted for the leg that leaves here. With 0, the train takes the lowest track that runs its way.
    std::uint8_t track = 0;
    /// The call of the original train that this one keeps; unset on a detour and on extras.
    std::optional<std::uint32_t> plannedCall;
    /// The capacity on the leg that leaves here, if a rolling stock circulation sets one.
    std::optional<int> capacity;

    bool operator==(const Call&) const = default;
};

/// A planned train, a piece of one in a plan, or an extra train or bus.
struct Train {
    std::string name;
    std::string line;
    int capacity = 0;
    std::optional<int> seats;
    Mode mode = Mode::Train;
    /// A planned train is its own original; an extra has none.
    std::optional<TrainId> original;
    /// The name of the train whose unit (its train set) goes on to run this one; empty if there is no such handover.
    std::string formedFrom;
    /// The calls in running order. A piece with no calls says that its original is cancelled outright.
    std::vector<Call> calls;
    /// The train sets of one pool can stand in for each other. If this is empty, the pool is the line.
    std::string pool;
    /// Whether a piece starts at its planned origin with a reserve, because its own set is missing.
    bool startsWithReserve = false;

    [[nodiscard]] std::size_t legCount() const { return calls.empty() ? 0 : calls.size() - 1; }
    [[nodiscard]] int capacityOn(std::size_t leg) const { return calls[leg].capacity.value_or(capacity); }
    /// Where a circulation changes the capacity, seats change in proportion.
    [[nodiscard]] std::optional<int> seatsOn(std::size_t leg) const {
        return seats && capacity > 0 ? static_cast<int>(std::int64_t{*seats} * capacityOn(leg) / capacity) : seats;
    }
    [[nodiscard]] bool isBus() const { return mode == Mode::Bus; }
    [[nodiscard]] bool isExtra() const { return !original; }
    [[nodiscard]] bool isExtraBus() const { return isExtra() && isBus(); }
    /// Whether the train is run by a reserve. So is every extra, and every piece that starts mid-route, unless it is
    /// formed from another train.
    [[nodiscard]] bool isReserve() const {
        return !calls.empty() && formedFrom.empty() &&
               (startsWithReserve || isExtra() || calls.front().plannedCall != 0U);
    }
    /// Whether this is an extra train that nobody may board, which only moves a set.
    [[nodiscard]] bool isEmptyRun() const {
        return isExtra() && !isBus() && !calls.empty() &&
               std::none_of(calls.begin(), calls.end() - 1, std::mem_fn(&Call::board));
    }
    /// Whether the leg joins two consecutive calls of the original.
    [[nodiscard]] bool keepsPlannedLeg(std::size_t leg) const {
        return original && calls[leg].plannedCall && calls[leg + 1].plannedCall == *calls[leg].plannedCall + 1;
    }

    bool operator==(const Train&) const = default;
};

/// Every train that runs. It points into a scenario and a plan, which must outlive it.
using Timetable = std::vector<const Train*>;

}  // namespace turnback
