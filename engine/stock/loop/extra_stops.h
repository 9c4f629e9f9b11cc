#pragma once

#include "engine/passengers/simulation/simulation.h"
#include "engine/stock/loop/loop.h"
#include "engine/stock/steps.h"

namespace turnback::detail::stock {

/// The first call at which the train has yet to pass the station without stopping, if there is one.
std::optional<std::size_t> findPass(const Situation& situation, const Train& train, StationId station);

/// Adds the stop and its knock-on delays to a plan that has no circulation. Unset if the train makes no such pass, or
/// if the result breaks a rule or cuts a train short.
std::optional<Plan> withStop(const Situation& situation, const Plan& plan, const ExtraStop& stop);

/// An iteration of the loop, as the choice of a stop sees it.
struct StopSetting {
    const Situation& situation;
    const Fleet& fleet;
    /// The iteration's plan without its circulation, and with it.
    const Plan& bare;
    const Plan& circulated;
    const Simulation& simulation;
    /// The largest capacity that each leg could be given.
    const LegFigures& mostRoom;
};

/// The candidate that gains most by the options' `StopMethod`. Unset if none gains.
std::optional<ExtraStop> chooseStop(const StopSetting& setting, const std::vector<ExtraStop>& candidates,
                                    const LoopOptions& options, const Deadline& deadline);

/// A relaxed timetable for `ServiceBounds::withEveryStop`. The plan's trains make every candidate stop. They arrive as
/// early as with none of the stops, and leave as late as with all of them or as in `other`.
std::vector<Train> withEveryStopFree(const Situation& situation, const Plan& plan,
                                     const std::vector<ExtraStop>& candidates, const Plan& other);

}  // namespace turnback::detail::stock
