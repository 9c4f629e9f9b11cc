#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {
namespace {

/// A set that comes to a station, by a train's arrival or as a reserve.
struct Coming {
    Time time;
    /// Whether the plan can still change it. Only such a one can break the rule.
    bool isOpen = false;
    const Train* train = nullptr;
    std::size_t call = 0;
};

void inspectCountAt(Inspection& inspection, StationId station, int room) {
    const Situation& situation = inspection.situation;
    int sets = situation.stabling().morningSetsAt(station);
    std::vector<Coming> comings;
    std::vector<Time> goings;
    inspection.stationCalls().forEachAt(station, [&](const Train& train, std::size_t call) {
        if (call > 0 || train.isReserve()) {
            const Time time = call > 0 ? train.calls[call].arrival : train.calls[0].departure;
            const bool isOpen = train.calls[call > 0 ? call - 1 : 0].departure >= situation.now();
            time < situation.now() ? void(++sets) : comings.push_back({time, isOpen, &train, call});
        }
        if (call == train.legCount()) return;
        const Time clear = clearOf(train, call);
        clear < situation.now() ? void(--sets) : goings.push_back(clear);
    });
    std::ranges::stable_sort(comings, {}, [](const Coming& coming) { return std::pair(coming.time, coming.isOpen); });
    std::ranges::sort(goings);
    auto going = goings.begin();
    for (const Coming& coming : comings) {
        for (; going != goings.end() && *going <= coming.time; ++going) --sets;
        if (++sets <= room || !coming.isOpen) continue;
        inspection
            .report(Rule::Room, *coming.train, coming.call,
                    fmt::format("finds no room at {} at {}: {} sets would be there, and it holds {}",
                                situation.network()[station].label(), formatTime(coming.time), sets, room))
            .time = coming.time;
    }
}

bool hadEndedThere(const Situation& situation, const Train& train) {
    return std::ranges::any_of(situation.inForce().trains, [&](const Train& earlier) {
        return earlier.legCount() > 0 && earlier.original == train.original &&
               (train.original || earlier.name == train.name) &&
               earlier.calls.back().station == train.calls.back().station &&
               earlier.calls[earlier.legCount() - 1].departure < situation.now();
    });
}

void inspectAbandonedAt(Inspection& inspection, StationId station) {
    const StationCalls& calls = inspection.stationCalls();
    int sidingsLeft = inspection.situation.network()[station].sidings;
    calls.forEachAt(station, [&](const Train& train, std::size_t call) {
        if (call < train.legCount() || calls.formedBy(train) != nullptr || hadEndedThere(inspection.situation, train) ||
            sidingsLeft-- > 0)
            return;
        inspection.report(Rule::Room, train, call,
                          fmt::format("leaves its set at {} for the night, where no siding is free",
                                      inspection.stationAt(train, call)));
    });
}

}  // namespace

void inspectRoom(Inspection& inspection) {
    for (const StationId station : inspection.stationCalls().changedStations()) {
        const StationRoom& room = inspection.situation.stabling().roomAt(station);
        if (room.sets == kUnlimitedRoom) continue;
        inspectCountAt(inspection, station, room.sets);
        if (!room.isTerminus) inspectAbandonedAt(inspection, station);
    }
}

}  // namespace turnback::detail
