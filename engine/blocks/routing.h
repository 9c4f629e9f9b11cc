#pragma once

#include "engine/blocks/traffic.h"

namespace turnback::detail::micro {

struct Path {
    Tick arrival = 0;
    /// Empty if the group gives up.
    std::vector<Ride> rides;
};

struct Routing {
    /// There is one path for each of `Traffic::groups`, in the same order.
    std::vector<Path> paths;
    /// The total travel time of the groups and of those who ride through.
    double travelSeconds = 0;
};

/// Model (D) of Corman et al. (2017): every group takes the journey that arrives first, and of those one with the
/// fewest changes.
Routing routePassengers(const Traffic& traffic, const ByCall<CallTime>& times);
double ridersTravelSeconds(const Traffic& traffic, const ByCall<CallTime>& times);

}  // namespace turnback::detail::micro
