#pragma once

#include "engine/base/deadline.h"
#include "engine/blocks/routing.h"

namespace turnback::detail::micro {

/// Keeps a train from leaving a call before `until`.
struct Hold {
    std::size_t train = 0;
    std::size_t call = 0;
    Tick until = 0;
    /// How much sooner the train would leave without this hold.
    Tick wait = 0;
};

/// A schedule in which a train waits only for its own earliest times, for another train, or for a hold.
struct Solution {
    Events events;
    std::vector<Hold> holds;
    Routing routing;
};

/// If the event takes a train into a stage by another way than the usual one, this is the usual way. Otherwise it is
/// null.
const Way* usualWayLeftBy(const Traffic& traffic, const Event& event);

/// Runs every train as early as it can, with no holds. The events need only be in a topological order.
Solution earliestSolution(const Traffic& traffic, Events events);
/// Runs every train as early as it can without leaving behind a passenger whom it takes at the events' present times.
/// The waits that remain for passengers become the solution's holds.
Solution withoutNeedlessWaits(const Traffic& traffic, Events events);
/// Puts each train back on its usual tracks, where that adds to neither the total travel time nor the trains' lateness.
Solution withoutNeedlessRoutes(const Traffic& traffic, Solution solution);
/// Goes through the departures in order of time, and tries holding each for those who just miss it. It keeps the holds
/// that shorten the total travel time.
Solution holdForPassengers(const Traffic& traffic, Solution solution, const Deadline& deadline);

}  // namespace turnback::detail::micro
