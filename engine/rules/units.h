#pragma once

#include <optional>
#include <string_view>

#include "engine/model/situation.h"

namespace turnback {

/// Whether `unit` ends where `train` starts, and the station can turn trains if `train` leaves the way that `unit`
/// came. Times and pools are not checked.
bool canTakeOver(const Situation& situation, const Train& unit, const Train& train);

/// The train that a reserve of the line is modelled on, which is the line's largest planned train. It is null if no
/// reserve of that line may start at the station.
const Train* reserveModel(const Situation& situation, std::string_view line, StationId station);

int reservesLeft(const Situation& situation, const Plan& plan, std::string_view line);
int busesLeft(const Situation& situation, const Plan& plan);

namespace detail {
/// How many reserves of the train's kind are left: buses for a bus, and otherwise the reserve trains of its line.
int reservesLeftFor(const Situation& situation, const Plan& plan, const Train& train);

/// How many units the scenario's fleet keeps in reserve at the station that can run the line. It is unset if the
/// scenario has no fleet, so that only rule 7 limits the reserves.
std::optional<int> reserveUnitsAt(const Scenario& scenario, std::string_view line, StationId station);
/// Whether the scenario's fleet has a unit for each reserve that the plan is yet to start.
bool hasReserveUnitsFor(const Situation& situation, const Plan& plan);
}  // namespace detail

}  // namespace turnback
