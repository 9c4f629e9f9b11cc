#pragma once

#include "engine/base/deadline.h"
#include "engine/passengers/simulation/simulation.h"

namespace turnback::detail::stock {

/// The prospect of each demand row. They may be taken from any simulation of the scenario.
using Prospects = std::vector<std::optional<Prospect>>;

/// The passengers' least total delay, in minutes, with foresight and room for all. The timetable may be a relaxed one,
/// in which a train arrives before it has left.
double delayWithRoomForAll(const Scenario& scenario, const Timetable& timetable, const Prospects& prospects);

/// A lower bound on the total delay, in minutes, when no leg carries more than its `room` and everybody goes as they
/// are told. It is the best Lagrangian bound found for that multi-commodity flow. `known` is a delay that can be
/// achieved, and sets the size of the steps.
double delayUnderControl(const Scenario& scenario, const Timetable& timetable, const Prospects& prospects,
                         const Loads& room, double known, const Deadline& deadline);

}  // namespace turnback::detail::stock
