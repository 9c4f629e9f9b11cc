#pragma once

#include <optional>
#include <string_view>

#include "engine/model/situation.h"

namespace turnback {

/// Whether `unit` ends short where `train` starts, and can be turned into it there. Times are not checked.
bool canTakeOver(const Situation& situation, const Train& unit, const Train& train);

/// The train that a reserve of the line is modelled on, which is the line's largest planned train. It is null if no
/// reserve of that line may start at the station.
const Train* reserveModel(const Situation& situation, std::string_view line, StationId station);

int reservesLeft(const Situation& situation, const Plan& plan, std::string_view line);
int busesLeft(const Situation& situation, const Plan& plan);

namespace detail {
/// How many reserves of the train's kind are left: buses for a bus, and otherwise the reserve trains of its line.
int reservesLeftFor(const Situation& situation, const Plan& plan, const Train& train);
}  // namespace detail

}  // namespace turnback
