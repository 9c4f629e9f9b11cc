#pragma once

#include <string_view>

#include "engine/model/situation.h"

/// Trains and buses that the planned timetable does not have. Each function returns the one it added, or null
/// where no vehicle is to be had. They stop at every station and leave no earlier than they can be ready.
namespace turnback {

/// Run by a reserve of the line.
const Train* addExtraTrain(const Situation& situation, Plan& plan, std::string_view line, const StationPath& route,
                           Time departure);

/// One bus that runs the route `trips` times, to and fro.
const Train* addBusShuttle(const Situation& situation, Plan& plan, const StationPath& route, Time departure, int trips);

/// The free unit of a train that ends short runs back the way it came, for at most `legs` legs.
const Train* runBack(const Situation& situation, Plan& plan, std::string_view train, std::size_t legs);

/// Renames the extras so that Bus 1 is the first to set out, apart from those in force and those that `keepsName`
/// picks. No figure depends on names.
void numberExtrasByTime(const Situation& situation, Plan& plan, const std::function<bool(const Train&)>& keepsName);

/// The stations of a train's calls, both ends included.
StationPath stationsOf(const Train& train, std::size_t firstCall, std::size_t lastCall);

namespace detail {
std::string freeNameFor(const Situation& situation, const Plan& plan, const Train& extra);
}

}  // namespace turnback
