#pragma once

#include <cstdint>

#include "engine/replay/exercise.h"

namespace turnback::test {

/// A small, awkward railway: loops, single and quadruple track, roads, few platforms, stations that cannot turn,
/// passes, boarding bans, reversals, overfull trains, fractions of passengers, odd settings, and overlapping
/// disruptions.
Scenario randomScenario(std::uint64_t seed);

/// Makes an exercise of the scenario's disruptions, with forecasts that are late, wrong or missing, a trainer's note,
/// and perhaps a forbidden kind of measure.
Exercise randomExercise(const Scenario& scenario, std::uint64_t seed);

}  // namespace turnback::test
