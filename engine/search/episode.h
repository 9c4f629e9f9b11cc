#pragma once

#include <functional>
#include <vector>

#include "engine/search/annealing.h"
#include "engine/search/archive.h"
#include "engine/search/session.h"
#include "engine/search/workshop.h"

namespace turnback::detail {

/// A short annealing walk from one archived plan, in one direction of the trade-off. It only reads the archive and
/// the wheel, and has its own stream of random numbers, so threads cannot change its outcome.
struct Episode {
    enum class Outcome : std::uint8_t { Rejected, Accepted, Archived, BestInDirection };
    struct Step {
        std::size_t operatorIndex;
        Outcome outcome;
    };

    std::uint64_t number = 0;
    std::int64_t moves = 0;
    /// How far the whole search has come, from 0 to 1. It sets the temperatures.
    double progress = 0;

    std::vector<Step> steps;
    std::vector<SolutionPointer> found;

    void run(const Session& session, Workshop& workshop, const Archive<Solution>& archive, const OperatorWheel& wheel,
             const std::function<bool()>& mustStop);
};

}  // namespace turnback::detail
