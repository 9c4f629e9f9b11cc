#include "engine/rules/platforms.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback {
namespace {

bool arrivesByOpenLeg(const Situation& situation, const Train& train, std::size_t call) {
    return train.calls[call - 1].departure >= situation.now();
}

/// Until when the set of a train stays at the platform of its last call.
Time unitLeaves(const Situation& situation, const detail::StationCalls& calls, const Train& train) {
    const Call& last = train.calls.back();
    const Station& station = situation.network()[last.station];
    const Time turned = last.arrival + situation.settings().turn;
    if (const Train* formed = calls.formedBy(train)) {
        const Time departure = formed->calls.front().departure;
        return station.yard || station.sidings > 0 ? std::min(departure, turned) : departure;
    }
    const bool isInTheWay =
        situation.endsShort(train) && !station.yard && arrivesByOpenLeg(situation, train, train.legCount());
    return isInTheWay ? turned : last.arrival;
}

void findShortagesAt(const Situation& situation, const detail::StationCalls& calls, StationId station,
                     std::vector<PlatformShortage>& shortages) {
    // Planned trains alone never crowd a station more than they were planned to, so only the time of the others counts.
    Time from = Time::max();
    Time until = Time::min();
    std::vector<Stand> stands;
    calls.forEachAt(station, [&](const Train& train, std::size_t index) {
        if (index == 0) return;
        const Call& call = train.calls[index];
        const bool ends = index == train.legCount();
        const Stand stand{&train, index, call.arrival, ends ? unitLeaves(situation, calls, train) : call.departure};
        if (stand.until <= std::max(stand.from, situation.now())) return;
        stands.push_back(stand);
        if (situation.isPlanned(train) && !ends) return;
        from = std::min(from, stand.from);
        until = std::max(until, stand.until);
    });
    std::erase_if(stands, [&](const Stand& stand) { return stand.until <= from || stand.from >= until; });
    std::ranges::stable_sort(stands, {}, [](const Stand& stand) {
        return std::pair(stand.from, stand.train->calls[stand.call - 1].departure);
    });
    std::vector<Stand> standing;
    for (const Stand& stand : stands) {
        std::erase_if(standing, [&](const Stand& earlier) { return earlier.until <= stand.from; });
        standing.push_back(stand);
        if (std::ssize(standing) > situation.stabling().roomAt(station).platforms &&
            arrivesByOpenLeg(situation, *stand.train, stand.call))
            shortages.push_back({station, standing});
    }
}

std::vector<PlatformShortage> shortagesAmong(const Situation& situation, const detail::StationCalls& calls) {
    std::vector<PlatformShortage> shortages;
    for (const StationId station : calls.changedStations()) {
        if (situation.network()[station].platforms) findShortagesAt(situation, calls, station, shortages);
    }
    std::ranges::stable_sort(shortages, {}, [](const PlatformShortage& one) { return one.stands.back().from; });
    return shortages;
}

}  // namespace

std::vector<PlatformShortage> findPlatformShortages(const Situation& situation, const Plan& plan) {
    return shortagesAmong(situation, detail::StationCalls(situation, plan));
}

void detail::inspectPlatforms(Inspection& inspection) {
    for (const PlatformShortage& shortage : shortagesAmong(inspection.situation, inspection.stationCalls())) {
        const Stand& last = shortage.stands.back();
        const Station& station = inspection.situation.network()[shortage.station];
        Conflict& conflict = inspection.report(
            Rule::Platforms, *last.train, last.call,
            fmt::format("finds no platform at {} at {}: {} would stand there, and it has {}", station.label(),
                        formatTime(last.from), shortage.stands.size(), *station.platforms));
        conflict.time = last.from;
        if (shortage.stands.size() > 1)
            conflict.other = {shortage.stands.front().train->name, shortage.stands.front().call};
    }
}

}  // namespace turnback
