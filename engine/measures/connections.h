#pragma once

#include <optional>

#include "engine/model/situation.h"

namespace turnback {

/// When passengers who arrive with a call can be on another train.
Time changeCompleted(const Situation& situation, const Call& arrival);

/// Whether passengers reach this call otherwise than planned: late, by an extra, or because their train ends there.
bool isUnusualArrival(const Situation& situation, const Train& train, std::size_t call);

struct Feeder {
    const Train* train;
    std::size_t call;
};

/// The plan's unusual arrivals that this departure connects with only because it is later than planned.
std::vector<Feeder> feedersOf(const Situation& situation, const Plan& plan, const Train& train, std::size_t call);

}  // namespace turnback
