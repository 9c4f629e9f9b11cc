#pragma once

#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::scheduler {

/// One train keeps another waiting.
struct Hindrance {
    JobId waiting;
    JobId ahead;
    Tick wait = 0;
};

/// How far towards their latest times the events of a schedule are to move.
struct Postponement {
    /// How much later each train may become: later than it is now, or than the time at which its penalties begin.
    IdVector<JobId, Tick> allowances;
    /// This many events at the head of the list do not move.
    std::size_t kept = 0;
    /// Each event moves this many eighths of the way to its latest time.
    int eighths = 8;
};

/// Works out the times of events as longest paths in the alternative graph. Trains keep their routes, and their order
/// on every resource.
class Timing {
public:
    /// The problem must outlive this.
    explicit Timing(const Problem& problem) : problem_(problem) {}

    /// Moves the events to their earliest times, and returns their cost. They need only be in a topological order.
    Cost advance(Events& events);
    /// The waits that trains caused each other in the last call of `advance`.
    [[nodiscard]] const std::vector<Hindrance>& hindrances() const { return hindrances_; }
    /// Moves the events towards their latest times, and returns the most that any has moved. It disregards closures,
    /// which the next `advance` puts right.
    Tick postpone(Events& events, const Postponement& how);

private:
    /// In `advance`, the train that has held a resource last and when the resource is free again. In `postpone`, which
    /// goes backwards, the train that takes it next and when.
    struct Use {
        JobId job;
        Tick time;
        /// Only in `postpone`: when the resource is next taken by a train other than `job`.
        Tick timeOfOther;
    };

    [[nodiscard]] Tick latestStartOf(const Event& event, Tick allowance) const;

    const Problem& problem_;
    IdVector<ResourceId, Use> uses_;
    IdVector<JobId, Tick> jobTimes_;
    IdVector<OperationId, Tick> starts_;
    std::vector<Hindrance> hindrances_;
};

}  // namespace turnback::detail::scheduler
