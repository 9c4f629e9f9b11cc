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

/// A moment at which a station has more trains standing than it has room for.
struct PlatformShortage {
    StationId station;
    /// The trains that stand there, in order of arrival. The last one finds no platform.
    std::vector<Stand> stands;
};

/// Finds every platform shortage under the plan, earliest first. The stands point into the plan and the situation.
std::vector<PlatformShortage> findPlatformShortages(const Situation& situation, const Plan& plan);

}  // namespace turnback
