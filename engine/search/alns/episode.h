#pragma once

#include <functional>
#include <vector>

#include "engine/search/alns/experience.h"
#include "engine/search/common/annealing.h"
#include "engine/search/common/archive.h"
#include "engine/search/common/plan_builder.h"
#include "engine/search/common/session.h"

namespace turnback::detail {

/// A short walk of a few moves that starts from archived plans. Most episodes draw a scalarisation of the objectives
/// and run simulated annealing on it, starting from its *leader*, which is the archived plan that it rates best. The
/// others cut a good plan back, go along the front repeating what has paid, or wander at random.
///
/// An episode has its own copies of the archive, the operator wheel and the experience, and its own stream of random
/// numbers, so other threads cannot change its outcome.
struct Episode {
    struct Step {
        std::size_t operatorIndex;
        /// The effort of the move, about 1 for each plan drafted and more for scoring. It is counted rather than timed,
        /// so that a search is repeatable.
        double work = 0;
        bool isArchived = false;
        /// How far the move improved on the episode's best scalarised value so far. The whole front spans about 1.
        double gain = 0;
    };

    Archive<Solution> archive;
    OperatorWheel wheel;
    Experience experience;
    std::int64_t moves = 0;
    /// How far the whole search has come, from 0 to 1. It sets the temperatures.
    double progress = 0;
    /// Whether so many episodes in a row have added nothing to the archive that most should now wander at random.
    bool isStuck = false;
    std::uint64_t number = 0;

    std::vector<Step> steps;
    std::vector<SolutionPointer> found;
    std::vector<Trial> trials;

    void run(const Session& session, PlanBuilder& builder, const std::function<bool()>& mustStop);
};

}  // namespace turnback::detail
