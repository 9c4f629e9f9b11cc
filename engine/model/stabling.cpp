#include "engine/model/stabling.h"

#include <algorithm>
#include <tuple>
#include <unordered_set>

namespace turnback::detail {
namespace {

/// The highest count that these steps up and down reach. At one time, the steps down come first.
int peakOf(std::vector<std::pair<Time, int>>& steps, int count) {
    std::ranges::sort(steps);
    int peak = count;
    for (const auto& [time, step] : steps) peak = std::max(peak, count += step);
    return peak;
}

}  // namespace

Stabling::Stabling(const Scenario& scenario, const Pools& pools, const Timetable& inForce, Time now)
    : allocations_(scenario.network.stations().size()), rooms_(allocations_.size()), calls_(allocations_.size()) {
    allocate(pools, scenario.plannedTimetable(), scenario.settings.layover, Time::max());
    allocate(pools, inForce, Seconds(0), now);
    for (std::vector<Allocation>& allocations : allocations_) {
        for (Allocation& own : allocations) own.night = own.morning;
    }
    for (const TrainId id : scenario.trains.ids()) {
        const Train& train = scenario.trains[id];
        if (train.calls.empty()) continue;
        rooms_[train.calls.front().station].isTerminus = rooms_[train.calls.back().station].isTerminus = true;
        if (train.isBus()) continue;
        --allocation(train.calls.front().station, pools.of(train)).night;
        ++allocation(train.calls.back().station, pools.of(train)).night;
        for (std::uint32_t call = 0; call < train.calls.size(); ++call)
            calls_[train.calls[call].station].push_back({id, call});
    }
    for (const StationId station : rooms_.ids()) {
        std::ranges::stable_sort(calls_[station], {},
                                 [&](PlannedCall at) { return scenario.trains[at.train].calls[at.call].arrival; });
        if (scenario.network[station].platforms) measureRoom(scenario, station);
    }
}

Allocation& Stabling::allocation(StationId station, PoolId pool) {
    std::vector<Allocation>& here = allocations_[station];
    const auto found = std::ranges::find(here, pool, &Allocation::pool);
    return found != here.end() ? *found : here.emplace_back(Allocation{pool});
}

Allocation Stabling::allocationOf(StationId station, PoolId pool) const {
    const auto found = std::ranges::find(allocations_[station], pool, &Allocation::pool);
    return found != allocations_[station].end() ? *found : Allocation{pool};
}

int Stabling::morningSetsAt(StationId station) const {
    int sets = 0;
    for (const Allocation& own : allocations_[station]) sets += own.morning;
    return sets;
}

// Raises the morning's sets to what these trains need up to `until`.
void Stabling::allocate(const Pools& pools, const Timetable& trains, Seconds layover, Time until) {
    std::unordered_set<std::string_view> forming;
    for (const Train* train : trains) {
        if (!train->formedFrom.empty()) forming.insert(train->formedFrom);
    }
    std::map<std::pair<StationId, PoolId>, std::vector<std::pair<Time, int>>> taken;
    for (const Train* train : trains) {
        if (train->isBus() || train->calls.empty()) continue;
        const Call& first = train->calls.front();
        const Call& last = train->calls.back();
        if (train->formedFrom.empty() && !train->isReserve() && first.departure < until)
            taken[{first.station, pools.of(*train)}].emplace_back(first.departure, 1);
        if (!forming.contains(train->name))
            taken[{last.station, pools.of(*train)}].emplace_back(last.arrival + layover, -1);
    }
    for (auto& [place, steps] : taken) {
        int& morning = allocation(place.first, place.second).morning;
        morning = std::max(morning, peakOf(steps, 0));
    }
}

void Stabling::measureRoom(const Scenario& scenario, StationId station) {
    std::vector<std::pair<Time, int>> standing;
    std::vector<std::pair<Time, int>> present;
    for (const auto& [id, index] : calls_[station]) {
        const Train& train = scenario.trains[id];
        const Call& call = train.calls[index];
        if (index > 0) present.emplace_back(call.arrival, 1);
        if (index < train.legCount()) present.emplace_back(clearOf(train, index), -1);
        if (index > 0 && index < train.legCount() && call.arrival < call.departure)
            standing.insert(standing.end(), {{call.arrival, 1}, {call.departure, -1}});
    }
    const Station& place = scenario.network[station];
    StationRoom& room = rooms_[station];
    room.plannedPeak = peakOf(present, morningSetsAt(station));
    room.platforms = std::max(*place.platforms, peakOf(standing, 0));
    if (!place.yard) room.sets = std::max(*place.platforms + place.sidings, room.plannedPeak);
}

}  // namespace turnback::detail
