#include "engine/blocks/traffic.h"

#include <algorithm>

namespace turnback::detail::micro {

ByCall<CallTime> callTimesOf(const Traffic& traffic, const Events& events) {
    ByCall<CallTime> times = traffic.byCall<CallTime>();
    for (const Event& event : events) {
        std::vector<CallTime>& ofTrain = times[traffic.trainOf(event.starts)];
        if (const Step& step = traffic.steps[event.starts]; step.isAtCall())
            ofTrain[*step.stage / 2].arrival = event.time + step.runIn;
        if (const Step& step = traffic.steps[event.ends]; step.isAtCall())
            ofTrain[*step.stage / 2].departure = event.time;
    }
    return times;
}

ByCall<CallTime> plannedCallTimes(const Traffic& traffic) {
    ByCall<CallTime> times;
    for (const CorridorTrain& train : traffic.trains()) {
        times.emplace_back();
        for (const CorridorCall& call : train.calls)
            times.back().push_back({tickOf(call.arrival), tickOf(call.departure)});
    }
    return times;
}

IdVector<OperationId, Tick> earliestStarts(const Traffic& traffic) {
    const scheduler::Problem& problem = traffic.problem;
    IdVector<OperationId, Tick> starts(problem.operations.size(), scheduler::kNever);
    for (const scheduler::Job& job : problem.jobs) starts[job.entry] = 0;
    for (const OperationId id : problem.operations.ids()) {
        const scheduler::Operation& operation = problem.operations[id];
        starts[id] = operation.opensAt(starts[id]);
        for (const OperationId next : operation.successors)
            starts[next] = std::min(starts[next], starts[id] + operation.duration);
    }
    return starts;
}

Events plannedEvents(const Traffic& traffic) {
    Events events;
    for (const OperationId id : traffic.steps.ids()) {
        const bool isEntry = traffic.problem.jobs[traffic.problem.operations[id].job].entry == id;
        if (traffic.steps[id].isUsual)
            events.push_back({traffic.steps[id].planned, id, isEntry ? id : events.back().starts});
    }
    return events;
}

Events unhinderedEvents(const Traffic& traffic) {
    Events events = plannedEvents(traffic);
    Tick ready = 0;
    for (Event& event : events) {
        const scheduler::Operation& operation = traffic.problem.operations[event.starts];
        event.time = operation.opensAt(event.isEntry() ? 0 : ready);
        ready = event.time + operation.duration;
    }
    return events;
}

void addDelays(Traffic& traffic, std::vector<Seconds> delays) {
    for (std::size_t train = 0; train < traffic.trains().size(); ++train) {
        for (const std::size_t stage : {stageOfCall(0), stageOfLeg(0)}) {
            for (const Way& way : traffic.stages[train][stage])
                traffic.problem.operations[way.first].earliest += delays.at(train).count();
        }
    }
    traffic.delays = std::move(delays);
}

}  // namespace turnback::detail::micro
