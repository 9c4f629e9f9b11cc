#pragma once

#include <functional>
#include <vector>

#include "engine/search/annealing.h"
#include "engine/search/archive.h"
#include "engine/search/experience.h"
#include "engine/search/session.h"
#include "engine/search/workshop.h"

namespace turnback::detail {

/// A short walk from archived plans, mostly annealing in one direction of the trade-off. It has its own copies of the
/// archive, the wheel and the experience, and its own stream of random numbers, so threads cannot change its outcome.
struct Episode {
    struct Step {
        std::size_t operatorIndex;
        /// Counted, not timed, so that a search repeats. About 1 for each plan drafted.
        double work = 0;
        bool isArchived = false;
        /// Beyond the best plan so far in the episode's direction, in which the whole front spans about 1.
        double gain = 0;
    };

    Archive<Solution> archive;
    OperatorWheel wheel;
    Experience experience;
    std::int64_t moves = 0;
    /// How far the whole search has come, from 0 to 1. It sets the temperatures.
    double progress = 0;
    /// The front has stood still for so long that aimed episodes have nothing more to give.
    bool isStuck = false;
    std::uint64_t number = 0;

    std::vector<Step> steps;
    std::vector<SolutionPointer> found;
    std::vector<Trial> trials;

    void run(const Session& session, Workshop& workshop, const std::function<bool()>& mustStop);
};

}  // namespace turnback::detail
