#pragma once

#include "engine/dispatch/railway.h"

namespace turnback::detail {

/// The first time from `arrival` on at which the train is expected to find room at its next call, without taking the
/// place of a train that is already on its way there. It is unknown if no set there is expected to leave.
///
/// The forecast asks of each set in that station when it will leave, which depends on the room in the station after,
/// and so on for a few stations. For trains that run as planned it is exact, so it never holds one of them among
/// others.
Time roomExpectedAt(const Railway& railway, RunnerId id, Time arrival);

/// When the train is expected to leave the call that it is at or on its way to.
Time departureExpectedAt(const Railway& railway, RunnerId id);

}  // namespace turnback::detail
