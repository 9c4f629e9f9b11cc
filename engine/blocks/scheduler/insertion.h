#pragma once

#include <limits>

#include "engine/base/random.h"
#include "engine/blocks/scheduler/occupancy.h"

namespace turnback::detail::scheduler {

/// Limits the search for a route: times at which the train's lateness alone would exceed `cost` are not looked at.
struct Budget {
    Cost cost = std::numeric_limits<Cost>::max() / 2;
    /// Further lateness to allow, since up to this much may vanish when the postponed trains are advanced again.
    Tick leeway = 0;
};

/// Finds a train's cheapest route and times through the windows that the other trains leave free, without moving them.
/// It is a shortest path search over the train's operations, which keeps for each window the labels that no other beats
/// in both time and cost.
class Inserter {
public:
    /// Both must outlive this. Chance decides between routes that cost the same.
    Inserter(const Problem& problem, Random& random) : problem_(problem), random_(random), occupancy_(problem) {}

    /// Adds the train's events to the list, by a route that keeps off the operation `avoided`. If there is no such
    /// route, it returns false and leaves the events alone.
    bool insert(Events& events, JobId job, Budget budget = {}, std::optional<OperationId> avoided = std::nullopt);

private:
    /// A way into one window of an operation.
    struct Label {
        OperationId operation;
        Moment start;
        Moment leaveBy;
        Cost cost;
        /// The index of the label before this one. A label at the train's entry has its own index here.
        std::size_t parent;
    };

    void findDeadlines(const Job& job, Budget budget);
    void reach(OperationId id, Moment from, Moment until, std::optional<std::size_t> parent);
    void offer(const Label& label);
    void merge(Events& events, std::size_t last);

    const Problem& problem_;
    Random& random_;
    Occupancy occupancy_;
    std::vector<Label> labels_;
    IdVector<OperationId, std::vector<std::size_t>> labelsAt_{problem_.operations.size()};
    IdVector<OperationId, Tick> deadlines_{problem_.operations.size()};
    std::vector<std::size_t> path_;
    Events merged_;
};

}  // namespace turnback::detail::scheduler
