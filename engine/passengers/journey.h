#pragma once

#include <optional>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback {

struct Ride {
    /// The train's position in the timetable that was assigned.
    std::size_t train = 0;
    std::size_t boardCall = 0;
    std::size_t alightCall = 0;
    bool operator==(const Ride&) const = default;
};

/// Where and when passengers leave the railway short of their destination.
struct GivingUp {
    StationId station;
    Time time;
};

/// Some or all passengers of one demand row, travelling together.
struct Journey {
    /// The train that passengers wanted first, and that had no room for them.
    struct Refusal {
        /// The train's position in the timetable that was assigned.
        std::size_t train = 0;
        /// The call at which they were kept from boarding.
        std::size_t call = 0;
        /// The first leg of their ride that was full. It is a later one if passengers of higher priority board further
        /// on.
        std::size_t fullLeg = 0;
        bool operator==(const Refusal&) const = default;
    };

    std::size_t demandRow = 0;
    double passengers = 0;
    /// The generalised cost for each passenger, in minutes.
    double cost = 0;
    /// Passengers who give up have only the rides that had left by then.
    std::vector<Ride> rides;
    /// Each passenger's delay against the planned timetable with room on every train. The simulation counts minutes of
    /// late arrival, and the other models count weighted minutes of cost.
    double delay = 0;
    /// This is set if the passengers give up, whether at home or on the way.
    std::optional<GivingUp> gaveUp;
    /// The position of the usual journey that this one continues. It is unset with foresight and in the simulation.
    std::optional<std::size_t> usual;
    std::optional<Refusal> refusal;
};

struct PassengerTotals {
    /// The sum over all passengers, in minutes.
    double cost = 0;
    double optOuts = 0;
};

/// Passengers on each leg of each train, in the timetable's order.
using Loads = std::vector<std::vector<double>>;

struct Assignment {
    PassengerTotals totals;
    /// The journeys are in the order in which they were assigned.
    std::vector<Journey> journeys;
    Loads loads;
    /// Passengers who wanted to board for a leg, and found no room there or further on. Outside the simulation only
    /// first choices count, since nobody tries a train that is known to be full. So each is counted once.
    Loads refused;
};

}  // namespace turnback
