#pragma once

#include "engine/model/situation.h"

namespace turnback {

/// A lower bound on the passenger cost of every lawful plan that changes nothing that leaves after `until`, whatever
/// its measures and the passengers' priority order. It is quick for any network, but far from tight, since it lets
/// every group have a vehicle of its own.
double passengerCostFloor(const Situation& situation, Time until);
/// A higher floor for one priority order, which takes account of the journeys that passengers have set out on by `now`.
double passengerCostFloorForSeed(const Situation& situation, Time until, std::uint64_t seed);

/// An `until` for `passengerCostFloor` that covers these plans: the all-clear plus the delay limit, or the last
/// departure that one of the plans changes, if that is later.
Time lastChangeIn(const Situation& situation, const std::vector<const Plan*>& plans);

}  // namespace turnback
