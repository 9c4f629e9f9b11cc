#pragma once

#include <cstdint>
#include <vector>

namespace turnback::detail {

/// What some passengers of one demand row set out to do under the plan in force.
struct JourneyInForce {
    struct Ride {
        /// The train's position in the timetable of the plan in force.
        std::uint32_t train = 0;
        std::uint32_t boardCall = 0;
        std::uint32_t alightCall = 0;
    };

    std::uint32_t demandRow = 0;
    double passengers = 0;
    std::vector<Ride> rides;
    bool givesUp = false;
};

/// The journeys are in priority order.
using JourneysInForce = std::vector<JourneyInForce>;

}  // namespace turnback::detail
