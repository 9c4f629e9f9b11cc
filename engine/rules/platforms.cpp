#include "engine/rules/platforms.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback {
namespace {

using StandsByStation = IdVector<StationId, std::vector<Stand>>;

/// The time until which a train's unit occupies a platform at the train's last call.
Time unitLeaves(const Situation& situation, const Plan& plan, const Train& train) {
    const Call& last = train.calls.back();
    if (!situation.endsShort(train)) return last.arrival;
    if (const Train* formed = plan.formedBy(train)) return formed->calls.front().departure;
    const bool outOfTheWay =
        situation.network()[last.station].yard || train.calls[train.legCount() - 1].departure < situation.now();
    return outOfTheWay ? last.arrival : last.arrival + situation.settings().turn;
}

StandsByStation standsUnder(const Situation& situation, const Plan& plan) {
    StandsByStation stands(situation.network().stations().size());
    for (const Train* train : situation.timetable(plan)) {
        if (train->isBus()) continue;
        for (std::size_t index = 1; index < train->calls.size(); ++index) {
            const Call& call = train->calls[index];
            if (!situation.network()[call.station].platforms) continue;
            const Time until = index < train->legCount() ? call.departure : unitLeaves(situation, plan, *train);
            if (call.arrival < until) stands[call.station].push_back({train, index, call.arrival, until});
        }
    }
    return stands;
}

/// Calls `visit` with the trains standing just after each arrival.
template <class Visit>
void forEachArrival(std::vector<Stand>& stands, Visit visit) {
    std::ranges::stable_sort(stands, {}, &Stand::from);
    std::vector<Stand> standing;
    for (const Stand& stand : stands) {
        std::erase_if(standing, [&](const Stand& earlier) { return earlier.until <= stand.from; });
        standing.push_back(stand);
        visit(standing);
    }
}

/// Drops the stands outside the period in which the plan's own trains stand at the station. Outside it there are only
/// planned trains, which never fill the station more than the planned timetable does.
void keepNearThePlans(const Situation& situation, std::vector<Stand>& stands) {
    Time from = Time::max();
    Time until = Time::min();
    for (const Stand& stand : stands) {
        if (situation.isPlanned(*stand.train)) continue;
        from = std::min(from, stand.from);
        until = std::max(until, stand.until);
    }
    std::erase_if(stands, [&](const Stand& stand) { return stand.until <= from || stand.from >= until; });
}

/// A published timetable that has more trains standing than the station has platforms is taken as workable.
void forgivePlannedPeaks(const Situation& situation, std::vector<PlatformShortage>& shortages) {
    StandsByStation planned = standsUnder(situation, {});
    IdVector<StationId, std::size_t> peaks(planned.size());
    std::erase_if(shortages, [&](const PlatformShortage& shortage) {
        std::size_t& peak = peaks[shortage.station];
        if (peak == 0)
            forEachArrival(planned[shortage.station],
                           [&](const auto& standing) { peak = std::max(peak, standing.size()); });
        return shortage.stands.size() <= peak;
    });
}

}  // namespace

std::vector<PlatformShortage> findPlatformShortages(const Situation& situation, const Plan& plan) {
    const auto& stations = situation.network().stations();
    if (std::ranges::none_of(stations, [](const Station& station) { return station.platforms.has_value(); })) return {};
    std::vector<PlatformShortage> shortages;
    StandsByStation stands = standsUnder(situation, plan);
    for (const StationId station : stations.ids()) {
        const auto platforms = static_cast<std::size_t>(stations[station].platforms.value_or(0));
        keepNearThePlans(situation, stands[station]);
        if (stands[station].size() <= platforms) continue;
        forEachArrival(stands[station], [&](const std::vector<Stand>& standing) {
            if (standing.size() > platforms) shortages.push_back({station, standing});
        });
    }
    if (!shortages.empty()) forgivePlannedPeaks(situation, shortages);
    std::ranges::stable_sort(shortages, {},
                             [](const PlatformShortage& shortage) { return shortage.stands.back().from; });
    return shortages;
}

void detail::inspectPlatforms(Inspection& inspection) {
    for (const PlatformShortage& shortage : findPlatformShortages(inspection.situation, inspection.plan)) {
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
