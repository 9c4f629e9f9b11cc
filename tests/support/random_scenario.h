#pragma once

#include <cstdint>

#include "engine/model/scenario.h"

namespace turnback::test {

/// A small, awkward railway: loops, single and quadruple track, roads, few platforms, stations that cannot turn,
/// passes, boarding bans, reversals, overfull trains, fractions of passengers, odd settings, and overlapping
/// disruptions.
Scenario randomScenario(std::uint64_t seed);

}  // namespace turnback::test
