#include "engine/blocks/free_run.h"

#include <algorithm>
#include <numeric>

namespace turnback::detail::micro {

using scheduler::kNever;

FreeRun::FreeRun(const Traffic& traffic)
    : traffic_(traffic),
      earliest_(traffic.byCall<CallTime>({kNever, kNever})),
      running_(traffic.byCall<Tick>(kNever)),
      dwells_(traffic.byCall<Tick>()) {
    const IdVector<OperationId, Tick> starts = earliestStarts(traffic);
    std::vector<Tick> quickest(traffic.stationNames.size(), kNever);
    for (std::size_t train = 0; train < earliest_.size(); ++train) {
        const std::vector<CorridorCall>& calls = traffic.trains()[train].calls;
        for (std::size_t call = 0; call < calls.size(); ++call) {
            Tick runIn = kNever;
            for (const Way& way : traffic.stages[train][stageOfCall(call)]) {
                const scheduler::Operation& operation = traffic.problem.operations[way.first];
                runIn = std::min(runIn, traffic.steps[way.first].runIn);
                dwells_[train][call] = operation.duration - traffic.steps[way.first].runIn;
                earliest_[train][call] = {starts[way.first] + runIn, starts[operation.successors.front()]};
            }
            if (call == 0) continue;
            for (const Way& way : traffic.stages[train][stageOfLeg(call - 1)]) {
                const Tick time = starts[way.last] - starts[way.first] + traffic.problem.operations[way.last].duration;
                running_[train][call - 1] = std::min(running_[train][call - 1], time + runIn);
            }
            Tick& least = quickest[std::max(calls[call - 1].place, calls[call].place)];
            least = std::min(least, running_[train][call - 1]);
        }
    }
    std::ranges::replace(quickest, kNever, 0);
    std::partial_sum(quickest.begin(), quickest.end(), std::back_inserter(distances_));
}

void FreeRun::spread(ByCall<CallTime>& reached, std::vector<Tick> ready) const {
    for (std::vector<Tick> before; std::exchange(before, ready) != ready;) {
        for (std::size_t train = 0; train < reached.size(); ++train) {
            const std::vector<CorridorCall>& calls = traffic_.trains()[train].calls;
            for (std::size_t call = 0; call + 1 < calls.size(); ++call) {
                auto& [arrival, departure] = reached[train][call];
                const Tick aboard =
                    std::min(arrival + dwells_[train][call], calls[call].board ? ready[calls[call].place] : kNever);
                departure = std::min(departure, std::max(aboard, earliest_[train][call].departure));
                if (departure == kNever) continue;
                const Tick arrives = reached[train][call + 1].arrival = departure + running_[train][call];
                const std::size_t next = calls[call + 1].place;
                if (calls[call + 1].alight) ready[next] = std::min(ready[next], arrives + traffic_.transferTimes[next]);
            }
        }
    }
}

ByCall<CallTime> FreeRun::from(std::size_t station, Tick time) const {
    ByCall<CallTime> reached = traffic_.byCall<CallTime>({kNever, kNever});
    std::vector<Tick> ready(traffic_.stationNames.size(), kNever);
    ready[station] = time;
    spread(reached, std::move(ready));
    return reached;
}

ByCall<CallTime> FreeRun::aboard(std::size_t train, std::size_t call, Tick time) const {
    ByCall<CallTime> reached = traffic_.byCall<CallTime>({kNever, kNever});
    reached[train][call].departure = std::max(time, earliest_[train][call].departure);
    spread(reached, std::vector<Tick>(traffic_.stationNames.size(), kNever));
    return reached;
}

Tick FreeRun::arrivalAt(std::size_t station, const ByCall<CallTime>& reached) const {
    Tick first = kNever;
    for (std::size_t train = 0; train < reached.size(); ++train) {
        const std::vector<CorridorCall>& calls = traffic_.trains()[train].calls;
        for (std::size_t call = 1; call < calls.size(); ++call) {
            if (calls[call].alight && calls[call].place == station)
                first = std::min(first, reached[train][call].arrival);
        }
    }
    return first;
}

}  // namespace turnback::detail::micro
