#include "engine/dispatch/connections.h"

#include "engine/rules/running_times.h"

namespace turnback {

Time changeCompleted(const Situation& situation, const Call& arrival) {
    return arrival.arrival +
           situation.network()[arrival.station].transferTime.value_or(situation.settings().minTransfer);
}

bool isUnusualArrival(const Situation& situation, const Train& train, std::size_t call) {
    return call > 0 && train.calls[call].alight &&
           (!runsOnTime(situation, train, call - 1) || (call == train.legCount() && situation.endsShort(train)));
}

std::vector<Feeder> feedersOf(const Situation& situation, const Plan& plan, const Train& train, std::size_t call) {
    const Call& held = train.calls[call];
    const Call* planned = situation.plannedCallOf(train, call);
    std::vector<Feeder> feeders;
    for (const Train& other : plan.trains) {
        for (std::size_t index = 1;
             index < other.calls.size() && planned != nullptr && other.original != train.original; ++index) {
            if (other.calls[index].station != held.station || !isUnusualArrival(situation, other, index)) continue;
            const Time changed = changeCompleted(situation, other.calls[index]);
            if (planned->departure < changed && changed <= held.departure) feeders.push_back({&other, index});
        }
    }
    return feeders;
}

}  // namespace turnback
