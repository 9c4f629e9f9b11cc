#include "engine/blocks/heuristics.h"

#include <algorithm>
#include <cmath>

#include "engine/blocks/scheduler/scheduler.h"

namespace turnback::detail::micro {
namespace {

using scheduler::Cost;

/// The cost of delaying one passenger by a second. A second's delay to a train at a stop costs 1 besides, so that an
/// empty train is not held for nothing.
constexpr Cost kPassengerWeight = 100;
/// The cost of leaving the usual route, so that another is taken only if it saves a passenger-minute.
constexpr Cost kRerouteCost = 60 * kPassengerWeight;

/// Model (E) of Corman et al. (2017): each arrival's lateness is weighted by the passengers who alight there. Lateness
/// counts from the earliest possible arrival, since an early train shortens journeys too.
scheduler::Problem problemFor(const Traffic& traffic, const ByCall<double>& alighting, bool reroutes) {
    scheduler::Problem problem = traffic.problem;
    const IdVector<OperationId, Tick> earliest = earliestStarts(traffic);
    IdVector<OperationId, bool> isKept(problem.operations.size(), false);
    for (const Event& event : traffic.usualOrder) isKept[event.starts] = true;
    for (const OperationId id : problem.operations.ids()) {
        scheduler::Operation& operation = problem.operations[id];
        const Step& step = traffic.steps[id];
        if (!reroutes) {
            if (isKept[id]) std::erase_if(operation.successors, [&](OperationId next) { return !isKept[next]; });
        } else if (!step.isUsual && traffic.steps[operation.successors.front()].stage != step.stage) {
            operation.penalties.push_back({.once = kRerouteCost});
        }
        if (!step.isAtCall() || step.stage == 0U) continue;
        const std::size_t train = operation.job.index();
        const std::size_t call = *step.stage / 2;
        const std::vector<CorridorCall>& calls = traffic.trains()[train].calls;
        const Cost weight = std::llround(kPassengerWeight * alighting[train][call]) +
                            (calls[call].stop || call + 1 == calls.size() ? 1 : 0);
        Tick leastRunIn = step.runIn;
        for (const Way& way : traffic.stages[train][*step.stage])
            leastRunIn = std::min(leastRunIn, traffic.steps[way.first].runIn);
        if (weight > 0) operation.penalties.push_back({earliest[id] + leastRunIn - step.runIn, weight});
    }
    return problem;
}

/// Weights as if one passenger left each train at its last call, so that only the trains' final delays count.
ByCall<double> oneAtEachEnd(const Traffic& traffic) {
    ByCall<double> alighting = traffic.byCall<double>();
    for (std::vector<double>& ofTrain : alighting) ofTrain.back() = 1;
    return alighting;
}

ByCall<double> alightingIn(const Traffic& traffic, const Routing& routing) {
    if (traffic.facts.passengers == 0) return oneAtEachEnd(traffic);
    ByCall<double> alighting = traffic.ridersOff;
    for (std::size_t group = 0; group < traffic.groups.size(); ++group) {
        for (const Ride& ride : routing.paths[group].rides)
            alighting[ride.train][ride.alightCall] += traffic.groups[group].passengers;
    }
    return alighting;
}

scheduler::Effort effortFor(const Traffic& traffic, const Deadline& deadline, std::uint64_t seed) {
    constexpr std::int64_t kMovesPerTrain = 50;
    return {.deadline = deadline, .moves = kMovesPerTrain * std::ssize(traffic.trains()), .seed = seed};
}

}  // namespace

std::optional<Events> scheduleForTrains(const Traffic& traffic) {
    constexpr double kMostSeconds = 20;
    const auto best = scheduler::schedule(problemFor(traffic, oneAtEachEnd(traffic), true),
                                          effortFor(traffic, Deadline(kMostSeconds), 1))
                          .best;
    return best ? std::optional(best->events) : std::nullopt;
}

Solution solveH2(const Traffic& traffic) {
    return earliestSolution(traffic, traffic.usualOrder);
}

Solution solveH3(const Traffic& traffic, const MicroOptions& options, const Deadline& deadline, int& iterations) {
    constexpr int kMostIterations = 5;
    Solution current = solveH2(traffic);
    Solution best = current;
    std::vector<ByCall<double>> seen;
    for (iterations = 0; iterations < kMostIterations && !deadline.isOver(); ++iterations) {
        ByCall<double> alighting = alightingIn(traffic, current.routing);
        if (std::ranges::count(seen, alighting) > 0) break;
        const scheduler::Problem problem =
            problemFor(traffic, seen.emplace_back(std::move(alighting)), options.reroutes);
        current = earliestSolution(
            traffic, scheduler::schedule(problem, effortFor(traffic, deadline, options.seed), current.events)
                         .best.value()
                         .events);
        if (current.routing.travelSeconds <= best.routing.travelSeconds) best = current;
    }
    return options.holds ? holdForPassengers(traffic, std::move(best), deadline) : best;
}

}  // namespace turnback::detail::micro
