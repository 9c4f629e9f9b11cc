#pragma once

#include <cstdint>

#include "engine/replay/exercise.h"

namespace turnback::test {

/// A small, awkward railway: loops, single and quadruple track, roads, few platforms, stations that cannot turn,
/// passes, boarding bans, reversals, overfull trains, fractions of passengers, odd settings, and overlapping
/// disruptions.
Scenario randomScenario(std::uint64_t seed);

/// The same railway with what rules 8 to 10 look at: pools, platforms at most stations, sidings and barred links. As on
/// a real railway, the ends of its lines can turn trains.
Scenario randomRailway(std::uint64_t seed);

/// Makes an exercise of the scenario's disruptions, with forecasts that are late, wrong or missing, a trainer's note,
/// and perhaps a forbidden kind of measure.
Exercise randomExercise(const Scenario& scenario, std::uint64_t seed);

}  // namespace turnback::test
