#pragma once

#include <variant>

#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::scheduler {

/// A train cannot start `operation` until the train `ahead` has moved.
struct Wait {
    OperationId operation;
    JobId ahead;
};

/// A cycle of waits: each is for the train of the next, and the last for the train of the first.
using Deadlock = std::vector<Wait>;

/// Decides which train goes first on each resource, by selecting from every pair of alternative arcs the one that the
/// wished times favour. Those times may conflict, but each train's events must be listed in its running order. Returns
/// the events in a topological order for `Timing::advance`, or the deadlock if the selection has a cycle.
std::variant<Events, Deadlock> sequence(const Problem& problem, const Events& wished);

}  // namespace turnback::detail::scheduler
