#pragma once

#include <optional>

#include "engine/model/situation.h"

namespace turnback {

/// The earliest time at which passengers who arrive with this call can leave on another train.
Time changeCompleted(const Situation& situation, const Call& arrival);

/// Whether passengers reach this call otherwise than planned: late, by an extra, or because their train ends there.
bool isUnusualArrival(const Situation& situation, const Train& train, std::size_t call);

struct Feeder {
    const Train* train;
    std::size_t call;
};

/// Finds the feeders that a held departure waits for: the plan's unusual arrivals from which passengers can change to
/// it, but only because it leaves later than planned.
std::vector<Feeder> feedersOf(const Situation& situation, const Plan& plan, const Train& train, std::size_t call);

}  // namespace turnback
