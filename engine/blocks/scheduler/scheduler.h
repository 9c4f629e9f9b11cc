#pragma once

#include <functional>

#include "engine/base/deadline.h"
#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::scheduler {

struct Effort {
    Deadline deadline;
    /// The most moves that each chain may try. If this limit is reached before the deadline, every run gives the same
    /// schedule.
    std::optional<std::int64_t> moves;
    /// The number of independent searches, each of which runs on its own thread.
    std::size_t chains = 2;
    std::uint64_t seed = 1;
    /// Called with each new best cost, by one thread at a time.
    std::function<void(Cost)> improved;
};

struct Scheduled {
    /// Unset if no schedule was found.
    std::optional<Schedule> best;
    /// A lower bound on the cost: what the trains would cost if each were alone.
    Cost bound = 0;
    std::int64_t moves = 0;
};

/// Finds a cheap schedule by simulated annealing. The result is never worse than `start`.
///
/// A schedule is a list of events in a topological order of the alternative graph, so every schedule that the search
/// sees is complete and free of deadlocks. Without a start, the first is built by inserting the trains one by one. A
/// move takes out a few trains, mostly ones that hinder each other, and may postpone the rest to make room. It puts
/// each train back by its cheapest route through the free windows (`Inserter`), and advances all events to their
/// earliest times again (`Timing`). Several chains do this independently, and the best schedule of any is returned.
Scheduled schedule(const Problem& problem, const Effort& effort, const std::optional<Events>& start = std::nullopt);

}  // namespace turnback::detail::scheduler
