#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "engine/evaluation/objectives.h"

namespace turnback {

struct OperatorUse {
    std::string name;
    std::int64_t uses = 0;
    /// How often the operator led to a plan for the archive or, if it restores feasibility, to a plan without
    /// conflicts.
    std::int64_t successes = 0;
    /// The operator's latest weight on the roulette wheel. It is 0 if read from a project file of format 1, which does
    /// not store weights.
    double weight = 0;

    bool operator==(const OperatorUse&) const = default;
};

/// The objectives of the front at one moment.
struct Milestone {
    double seconds = 0;
    std::shared_ptr<const std::vector<Objectives>> points;
};

struct Quality {
    double seconds = 0;
    /// The front's hypervolume at that time, as a share of the latest front's.
    double hypervolume = 0;
    bool operator==(const Quality&) const = default;
};

/// What a search has found, so far or in the end.
struct SearchResult {
    /// The plans, with the best for passengers first. The front is empty only if no plan was found that obeys the
    /// rules.
    Front front;
    /// The score of normal service, which is the planned timetable without the disruption.
    Score normal;
    std::int64_t iterations = 0;
    double seconds = 0;
    /// How far the search has come, from 0 to 1. In the final result it is below 1 only if the search was stopped.
    double progress = 0;
    std::vector<OperatorUse> operators;
    /// Snapshots of the front. Each but the last is taken after at least 10 % more running time than the one before.
    /// Project files do not keep them.
    std::vector<Milestone> milestones;
    /// The quality of the front at each milestone, counting the plans within the dispatcher's bound.
    std::vector<Quality> quality;
};

/// Called as soon as there is a plan and then a few times a second, one call at a time, on any of the search's threads.
using ProgressListener = std::function<void(const SearchResult&)>;

}  // namespace turnback
