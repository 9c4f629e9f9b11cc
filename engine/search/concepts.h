#pragma once

#include <vector>

#include "engine/search/reach.h"
#include "engine/search/workshop.h"

namespace turnback::detail {

/// Every train that would run into a disruption ends before it.
Orders endingAtTheBlockage(const Situation& situation);

/// The concepts that a control centre would think of first, the likeliest to be good at the front.
std::vector<Orders> startingConcepts(const Situation& situation, const Reach& reach);

/// Every train ends at the next station. That needs no track and no platform, so it is a plan when nothing else is.
Plan standstill(const Situation& situation);

/// Sends up to `buses` to and fro over the route while the gap lasts, evenly spaced, from both ends.
bool bridgeWithBuses(const Situation& situation, Plan& wishes, const StationPath& route, Time from, Time until,
                     int buses);

}  // namespace turnback::detail
