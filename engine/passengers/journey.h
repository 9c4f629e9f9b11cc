#pragma once

#include <optional>
#include <vector>

#include "engine/model/ids.h"
#include "engine/model/time.h"

namespace turnback {

struct Ride {
    /// Its position in the timetable that was assigned.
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
    std::size_t demandRow = 0;
    double passengers = 0;
    /// For each passenger, in minutes.
    double cost = 0;
    /// None: they opt out.
    std::vector<Ride> rides;
    /// For each passenger, against the planned timetable with room on every train. The simulation counts minutes of
    /// late arrival, and the other models weighted minutes of cost.
    double delay = 0;
    /// Only in the simulation can it follow a ride.
    std::optional<GivingUp> gaveUp;
};

struct PassengerTotals {
    /// In minutes.
    double cost = 0;
    double optOuts = 0;
};

/// Passengers on each leg of each train, in the timetable's order.
using Loads = std::vector<std::vector<double>>;

struct Assignment {
    PassengerTotals totals;
    /// In the order in which they were assigned.
    std::vector<Journey> journeys;
    Loads loads;
    /// Passengers who wanted to board for a leg, and found no room there or further on. Outside the simulation only
    /// first choices count, since nobody tries a train that is known to be full.
    Loads refused;
};

}  // namespace turnback
