#include "engine/dispatch/detours.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/rules/running_times.h"

namespace turnback {
namespace {

/// How many calls before and after the obstacle a detour may leave and rejoin.
constexpr std::size_t kReach = 12;

/// Returns the train as it would run over the detour, or nothing if it would have to reverse where it cannot.
std::optional<Train> diverted(const Situation& situation, Train train, const Detour& detour, DetourStops stops) {
    const bool stop = stops == DetourStops::All;
    std::vector<Call> calls;
    for (std::size_t index = 1; index + 1 < detour.stations.size(); ++index) {
        calls.push_back({.station = detour.stations[index], .stop = stop, .board = stop, .alight = stop});
    }
    const auto at = [&](std::size_t call) { return train.calls.begin() + static_cast<std::ptrdiff_t>(call); };
    train.calls.insert(train.calls.erase(at(detour.leaveCall + 1), at(detour.rejoinCall)), calls.begin(), calls.end());
    train.calls[detour.leaveCall].track = 0;
    for (const std::size_t call : {detour.leaveCall, detour.leaveCall + calls.size() + 1}) {
        if (reversesUnplanned(train, call) && !situation.network()[train.calls[call].station].canTurn)
            return std::nullopt;
    }
    runEarliest(situation, train, detour.leaveCall);
    return train;
}

/// Whether the detour doubles back along the train's own route, so that it could have left the route one station sooner
/// or rejoined it one station later.
bool goesOutOfItsWay(const Situation& situation, const Train& train, const Detour& detour) {
    const StationPath& way = detour.stations;
    return (detour.leaveCall > situation.firstOpenCall(train) && way[1] == train.calls[detour.leaveCall - 1].station) ||
           (detour.rejoinCall < train.legCount() && way[way.size() - 2] == train.calls[detour.rejoinCall + 1].station);
}

/// Estimates the deviation that the detour adds, counting each lost stop as a few cancelled minutes. The result is
/// unset if the train cannot take the detour, or would pass the delay limit.
std::optional<double> priceOf(const Situation& situation, const Train& train, const Detour& detour) {
    constexpr double kMinutesPerLostStop = 3;
    const std::optional<Train> result = diverted(situation, train, detour, DetourStops::None);
    if (!result) return std::nullopt;
    const Settings& settings = situation.settings();
    const std::size_t rejoin = detour.leaveCall + detour.stations.size() - 1;
    double price =
        settings.rerouteWeight * inMinutes(result->calls[rejoin].arrival - result->calls[detour.leaveCall].departure);
    for (std::size_t call = rejoin; call < result->calls.size(); ++call) {
        const Call* planned = situation.plannedCallOf(*result, call);
        const Seconds late = planned != nullptr ? result->calls[call].departure - planned->departure : Seconds(0);
        if (late > settings.maxDelay) return std::nullopt;
        price += settings.delayWeight * std::max(0.0, inMinutes(late));
    }
    for (std::size_t call = detour.leaveCall + 1; call < detour.rejoinCall; ++call) {
        if (train.calls[call].stop) price += settings.cancelWeight * kMinutesPerLostStop;
    }
    return price;
}

}  // namespace

std::optional<Detour> findDetour(const Situation& situation, const Train& train, std::size_t leaveCall,
                                 std::size_t rejoinCall) {
    if (leaveCall < situation.firstOpenCall(train) || leaveCall >= rejoinCall || rejoinCall > train.legCount())
        return std::nullopt;
    const Call& leave = train.calls[leaveCall];
    const Call& rejoin = train.calls[rejoinCall];
    if (!leave.plannedCall || !rejoin.plannedCall || leave.station == rejoin.station) return std::nullopt;

    const auto bypassed = std::span(situation.originalOf(train).calls)
                              .subspan(*leave.plannedCall + 1, *rejoin.plannedCall - *leave.plannedCall - 1);
    const std::optional<LinkId> ownLink =
        bypassed.empty() ? situation.network().findLink(leave.station, rejoin.station) : std::nullopt;
    const std::string& pool = situation.pools().nameOf(situation.pools().of(train));
    StationPath stations =
        quickestRoute(situation.network(), leave.station, rejoin.station, [&](const Network::Neighbour& next) {
            return next.link != ownLink && !situation.network()[next.link].bars(pool) &&
                   situation.openTracks(next.link, leave.departure) > 0 &&
                   std::ranges::find(bypassed, next.station, &Call::station) == bypassed.end();
        });
    if (stations.empty()) return std::nullopt;
    return Detour{leaveCall, rejoinCall, std::move(stations)};
}

std::vector<Detour> detoursAround(const Situation& situation, const Train& train, std::size_t leg) {
    // Away from the obstacle, a detour can only part from the route at a junction or at the route's end.
    const auto mayPart = [&](std::size_t call) {
        return call == leg || call == leg + 1 || call == 0 || call == train.legCount() ||
               situation.network().neighbours(train.calls[call].station).size() > 2;
    };
    std::vector<std::pair<double, Detour>> priced;
    for (std::size_t leave = leg - std::min(leg, kReach); leave <= leg; ++leave) {
        for (std::size_t rejoin = leg + 1; rejoin <= std::min(leg + kReach, train.legCount()); ++rejoin) {
            if (!mayPart(leave) || !mayPart(rejoin)) continue;
            std::optional<Detour> detour = findDetour(situation, train, leave, rejoin);
            if (!detour || goesOutOfItsWay(situation, train, *detour)) continue;
            if (const auto price = priceOf(situation, train, *detour)) priced.emplace_back(*price, std::move(*detour));
        }
    }
    std::ranges::stable_sort(priced, {}, &std::pair<double, Detour>::first);
    std::vector<Detour> detours;
    detours.reserve(priced.size());
    for (auto& [price, detour] : priced) detours.push_back(std::move(detour));
    return detours;
}

bool divert(const Situation& situation, Plan& plan, std::string_view train, const Detour& detour, DetourStops stops) {
    const Train* running = situation.findRunning(plan, train);
    if (running == nullptr || detour.leaveCall < situation.firstOpenCall(*running)) return false;
    std::optional<Train> result = diverted(situation, *running, detour, stops);
    if (result) *takeIntoPlan(situation, plan, train) = std::move(*result);
    return result.has_value();
}

}  // namespace turnback
