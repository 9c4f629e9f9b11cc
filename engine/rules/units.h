#pragma once

#include <optional>
#include <string_view>

#include "engine/model/situation.h"

namespace turnback {

/// Whether the unit of `unit` is free where `train` starts and may be turned into it, leaving aside when.
bool canTakeOver(const Situation& situation, const Train& unit, const Train& train);

/// The line's largest planned train, if a reserve of that line may start at the station.
const Train* reserveModel(const Situation& situation, std::string_view line, StationId station);

int reservesLeft(const Situation& situation, const Plan& plan, std::string_view line);
int busesLeft(const Situation& situation, const Plan& plan);

namespace detail {
/// Buses for a bus, and its line's reserves for a train.
int reservesLeftFor(const Situation& situation, const Plan& plan, const Train& train);
}  // namespace detail

}  // namespace turnback
