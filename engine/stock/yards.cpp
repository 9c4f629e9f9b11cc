#include "engine/stock/yards.h"

#include <algorithm>

namespace turnback::detail::stock {
namespace {

struct YardEvent {
    Time time;
    bool takes = false;
    /// The field of a connection or a unit that is to receive the slot in which this event falls.
    SlotId* slot = nullptr;
};

}  // namespace

void layOutYards(Problem& problem, const Network& network) {
    IdVector<StationId, std::vector<YardEvent>> events(network.stations().size());
    for (Connection& connection : problem.connections) {
        std::vector<YardEvent>& there = events[connection.station];
        if (connection.in) {
            const Time free = problem.trips[*connection.in].end().arrival + problem.rules.at(connection.station).time;
            there.push_back({free, false, &connection.leavesTo});
        }
        if (connection.out && !problem.trips[*connection.out].hasLeft)
            there.push_back({problem.trips[*connection.out].start().departure, true, &connection.takesFrom});
    }
    for (Unit& unit : problem.units) {
        const Time free = unit.arrival ? *unit.arrival + problem.rules.at(unit.station).time : Time();
        if (!unit.trip) events[unit.station].push_back({free, false, &unit.slot});
    }

    const std::size_t types = problem.rules.fleet().types.size();
    for (const StationId station : events.ids()) {
        std::ranges::stable_sort(events[station], {},
                                 [](const YardEvent& one) { return std::pair(one.time, one.takes); });
        const YardId yard(problem.yards.size());
        const SlotId first = problem.slots.add({yard, Time(), UnitCounts(types)});
        SlotId last = first;
        bool hasTaken = false;
        for (const YardEvent& event : events[station]) {
            if (hasTaken && !event.takes) last = problem.slots.add({yard, event.time, UnitCounts(types)});
            if (!event.takes) problem.slots[last].time = event.time;
            hasTaken = event.takes;
            *event.slot = last;
        }
        problem.yards.add({station, first, last, UnitCounts(types), IdVector<TypeId, std::optional<double>>(types)});
    }
    for (const Unit& unit : problem.units) {
        if (!unit.trip) ++problem.slots[unit.slot].supply[unit.type];
    }
}

}  // namespace turnback::detail::stock
