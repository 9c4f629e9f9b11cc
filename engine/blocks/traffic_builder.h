#pragma once

#include "engine/blocks/scope.h"
#include "engine/blocks/traffic.h"

namespace turnback::detail::micro {

/// Builds the traffic of a plan on a corridor, without entrance delays.
Traffic trafficOf(const Situation& situation, const Plan& plan, const CorridorScope& scope);

/// These three are steps of `trafficOf`. Each needs traffic that has its trains already.
void addPassengers(Traffic& traffic, const Situation& situation, const Timetable& timetable, const Extract& extract,
                   std::uint64_t seed);
void forcePrecedence(Traffic& traffic, const ForcedPrecedence& order);
void findUsualOrder(Traffic& traffic);

}  // namespace turnback::detail::micro
