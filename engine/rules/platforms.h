#pragma once

#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// A unit at a platform, from its arrival at a call up to `until`.
struct Stand {
    const Train* train;
    std::size_t call;
    Time from;
    Time until;
};

/// A moment at which a station holds one train more than it can.
struct Crowding {
    StationId station;
    /// In order of arrival: the last one finds no platform.
    std::vector<Stand> stands;
};

/// Every overfull moment under the plan, earliest first. The stands point into the plan and the situation.
std::vector<Crowding> findCrowding(const Situation& situation, const Plan& plan);

}  // namespace turnback
