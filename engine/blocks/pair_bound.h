#pragma once

#include <functional>
#include <span>

#include "engine/base/deadline.h"
#include "engine/blocks/traffic.h"

namespace turnback::detail::micro {

/// A train that leaves the origin, together with the best way on from it. The function gives the arrival at the
/// destination if the train is held until the given time.
using Combination = std::function<Tick(Tick heldUntil)>;

/// Model (B) of Corman et al. (2017): the least total travel time, in seconds, of one origin-destination pair's groups,
/// if each combination leaves once. The groups must be in the order of setting out. If the deadline passes, or there
/// are very many groups, the result is only a lower bound on that.
double leastTravelOfPair(std::span<const Group> groups, const std::vector<Combination>& combinations,
                         const Deadline& deadline);

/// A lower bound on the total travel time, in seconds: the sum of the bounds of all origin-destination pairs, and the
/// least travel time of those who ride through.
double pairBoundOf(const Traffic& traffic, const Deadline& deadline);

}  // namespace turnback::detail::micro
