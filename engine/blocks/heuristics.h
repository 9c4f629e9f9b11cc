#pragma once

#include "engine/blocks/holding.h"

namespace turnback::detail::micro {

/// Schedules for the least delay to the trains, whoever is on board. Unset if no schedule is found that keeps the
/// forced precedences.
std::optional<Events> scheduleForTrains(const Traffic& traffic);

Solution solveH2(const Traffic& traffic);
/// Schedules the trains for the passengers on board and routes the passengers again, in turns, starting from H2.
/// `iterations` is set to the number of rounds.
Solution solveH3(const Traffic& traffic, const MicroOptions& options, const Deadline& deadline, int& iterations);

}  // namespace turnback::detail::micro
