#include "engine/blocks/report.h"

#include <algorithm>

namespace turnback::detail::micro {
namespace {

void addStairways(const Traffic& traffic, const Events& events, BlockSchedule& schedule) {
    std::vector<Tick> entered(traffic.trains().size());
    for (const Event& event : events) {
        const std::size_t train = traffic.trainOf(event.starts);
        const Tick enters = std::exchange(entered[train], event.time);
        const Step& step = traffic.steps[event.ends];
        for (const auto& [block, setUp] : traffic.problem.operations[event.ends].claims)
            schedule.runs[train].stairway.push_back(
                {block.index(), step.from, step.to, timeOf(enters), timeOf(event.time), timeOf(event.time + setUp)});
    }
}

std::vector<BlockConflict> conflictsAmong(const std::vector<TrainRun>& runs) {
    using Use = std::pair<BlockingTime, std::size_t>;
    std::vector<Use> uses;
    for (std::size_t train = 0; train < runs.size(); ++train) {
        for (const BlockingTime& step : runs[train].stairway) uses.emplace_back(step, train);
    }
    std::ranges::stable_sort(
        uses, {}, [](const Use& use) { return std::tie(use.first.block, use.first.enters, use.first.leaves); });
    std::vector<BlockConflict> conflicts;
    for (auto first = uses.begin(); first != uses.end(); ++first) {
        const auto& [ahead, train] = *first;
        for (auto second = first + 1;
             second != uses.end() && second->first.block == ahead.block && second->first.enters < ahead.released;
             ++second) {
            if (second->second == train) continue;
            BlockingTime& overlap = conflicts.emplace_back(BlockConflict{train, second->second, second->first}).overlap;
            overlap.released = std::min(overlap.released, ahead.released);
            overlap.leaves = std::min(overlap.leaves, overlap.released);
        }
    }
    std::ranges::stable_sort(conflicts, {}, [](const BlockConflict& conflict) { return conflict.overlap.enters; });
    return conflicts;
}

}  // namespace

BlockSchedule scheduleOf(const Traffic& traffic, const Events& events) {
    const ByCall<CallTime> times = callTimesOf(traffic, events);
    BlockSchedule schedule;
    for (std::size_t train = 0; train < times.size(); ++train) {
        const std::vector<CorridorCall>& planned = traffic.trains()[train].calls;
        std::vector<CorridorCall>& calls = schedule.runs.emplace_back(TrainRun{planned}).calls;
        for (std::size_t call = 0; call < calls.size(); ++call) {
            calls[call].arrival = timeOf(times[train][call].arrival);
            calls[call].departure = timeOf(times[train][call].departure);
        }
        schedule.trainDelayMinutes += std::max(0.0, inMinutes(calls.back().arrival - planned.back().arrival));
    }
    addStairways(traffic, events, schedule);
    schedule.conflicts = conflictsAmong(schedule.runs);
    Routing routing = routePassengers(traffic, times);
    schedule.travelMinutes = routing.travelSeconds / 60;
    for (std::size_t number = 0; number < traffic.groups.size(); ++number) {
        const Group& group = traffic.groups[number];
        schedule.paths.push_back({traffic.facts.corridor[group.origin], traffic.facts.corridor[group.destination],
                                  timeOf(group.setsOut), group.passengers, timeOf(group.plannedArrival),
                                  timeOf(routing.paths[number].arrival), std::move(routing.paths[number].rides)});
    }
    return schedule;
}

}  // namespace turnback::detail::micro
