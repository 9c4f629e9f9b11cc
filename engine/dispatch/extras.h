#pragma once

#include <string_view>

#include "engine/model/situation.h"

/// Extras are trains and buses that the planned timetable does not have. The functions that add one return it, or null
/// if there is no vehicle for it or it cannot run that route. Extras stop at every station, and leave no earlier than
/// they can be ready.
namespace turnback {

/// Adds an extra train that is run by one of the line's reserves.
const Train* addExtraTrain(const Situation& situation, Plan& plan, std::string_view line, const StationPath& route,
                           Time departure);

/// Adds one bus that shuttles to and fro over the route. `trips` counts each direction separately.
const Train* addBusShuttle(const Situation& situation, Plan& plan, const StationPath& route, Time departure, int trips);

/// Short-turns the free unit of a train that ends short: it runs back the way it came as an extra, for at most `legs`
/// legs.
const Train* runBack(const Situation& situation, Plan& plan, std::string_view train, std::size_t legs);

/// Renumbers the extras in order of departure, so that Bus 1 is the first to set out. Extras of the plan in force, and
/// those that `keepsName` picks, keep their names. No figure depends on names.
void numberExtrasByTime(const Situation& situation, Plan& plan, const std::function<bool(const Train&)>& keepsName);

/// The stations of a train's calls, both ends included.
StationPath stationsOf(const Train& train, std::size_t firstCall, std::size_t lastCall);

namespace detail {
std::string freeNameFor(const Situation& situation, const Plan& plan, const Train& extra);
}

}  // namespace turnback
