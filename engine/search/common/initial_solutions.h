#pragma once

#include <vector>

#include "engine/search/common/plan_builder.h"
#include "engine/search/common/reach.h"

namespace turnback::detail {

/// The decisions by which every train that would run into a disruption ends before it.
Decisions endingAtTheBlockage(const Situation& situation, bool keepsSets);

/// The initial solutions of the search, which are the responses that a control centre would think of first:
/// short-turning, holding, diverting, cancelling and buses. Those most likely to be good come first.
std::vector<Decisions> initialSolutions(const Situation& situation, const Reach& reach);

/// A plan in which every train ends at its next station. That needs no track and no platform, so it is the last resort
/// when no other plan is lawful.
Plan standstill(const Situation& situation);

/// Adds up to `buses` shuttles that run to and fro over the route between the two times. They start from both ends,
/// evenly spaced. Returns whether any was added.
bool bridgeWithBuses(const Situation& situation, Plan& requested, const StationPath& route, Time from, Time until,
                     int buses);

}  // namespace turnback::detail
