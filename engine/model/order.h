#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback::detail {

/// One instruction of a control centre. It holds until the line reopens, and names no train's times, so it fits any end
/// of the disruption and any time of day.
struct Order {
    enum class Kind : std::uint8_t {
        /// Trains that would meet a disruption after `station` end there, and their sets take over the opposite trains.
        /// Those may leave up to `span` late for it.
        Turn,
        /// The same, but the sets take over nothing.
        End,
        /// Trains that would meet a disruption do not run. With a `station`, that holds only on its side of the gap.
        Cancel,
        /// They take the best way round that leads over all of `via`.
        Divert,
        /// One in `count` of them sets out, on the side of `station` or on both.
        Thin,
        /// They wait for the line to reopen if that takes no longer than `span`.
        Wait,
        /// One in `count` of them goes over the tracks that are left. A train lets others pass for up to `span`.
        Share,
        /// A train that would start more than `span` late for want of a set is cancelled, so that delays die out.
        Drop,
        /// Trains that would pass `station` stop there.
        Stop,
        /// `count` reserves take over trains at `station` for which no set has come.
        Reserve,
        /// `count` reserves of one line run to and fro between `station` and `to`, or make so many `trips`.
        Shuttle,
        /// `count` buses do so.
        Bus,
        /// These two come from a dispatcher's locks and bans. One train runs exactly as planned, or the expansion does
        /// without the `measure`.
        Keep,
        Ban
    };

    Kind kind = Kind::Turn;
    std::optional<StationId> station;
    std::optional<StationId> to;
    /// An order addresses one planned train, some lines, or a pool. If it names none, it addresses all trains.
    std::string train;
    std::vector<std::string> lines;
    std::string pool;
    std::vector<StationId> via;
    /// Whether diverted trains, or buses, stop on the way.
    bool stops = false;
    int count = 0;
    std::optional<Seconds> span;
    /// When the first bus or shuttle is to leave, if not as soon as it can.
    std::optional<Time> from;
    /// How many trips each bus makes, if it is not to go on until the line reopens.
    std::optional<int> trips;
    std::string measure;

    [[nodiscard]] bool addressesAll() const { return train.empty() && lines.empty() && pool.empty(); }
    /// Whether it decides what becomes of a train at the gap. Of several such orders, only one applies to a train.
    [[nodiscard]] bool isTreatment() const { return kind <= Kind::Divert; }
    [[nodiscard]] bool isConstraint() const { return kind >= Kind::Keep; }

    bool operator==(const Order&) const = default;
    std::strong_ordering operator<=>(const Order&) const = default;
};

/// The few orders from which a whole plan follows.
struct Concept {
    std::vector<Order> orders;

    /// The number of orders that staff have to take in. Locks and bans do not count.
    [[nodiscard]] int size() const {
        return static_cast<int>(
            std::ranges::count_if(orders, [](const Order& order) { return !order.isConstraint(); }));
    }
    [[nodiscard]] bool has(const Order& order) const { return std::ranges::find(orders, order) != orders.end(); }

    bool operator==(const Concept&) const = default;
    std::strong_ordering operator<=>(const Concept&) const = default;
};

/// The objectives that a concept gives if the disruption ends at another time than forecast.
struct OtherEnd {
    Time end;
    /// The weight of this case in the expected result.
    double likelihood = 0;
    double passengerCost = 0;
    double operatingCost = 0;
    double deviation = 0;
    bool operator==(const OtherEnd&) const = default;
};

/// The values of `Order::measure`.
inline constexpr std::string_view kBanOnReserves = "reserve";
inline constexpr std::string_view kBanOnTurning = "turn";

/// How late a train may leave for the sake of a turning set, unless its order says otherwise.
inline constexpr Seconds kUsualLatenessOfTurn = minutes(5);

}  // namespace turnback::detail
