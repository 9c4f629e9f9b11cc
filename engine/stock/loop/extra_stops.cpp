#include "engine/stock/loop/extra_stops.h"

#include <algorithm>
#include <set>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/retiming.h"
#include "engine/rules/check.h"

namespace turnback {

std::vector<ExtraStop> possibleStops(const Situation& situation, const Plan& plan) {
    std::multimap<Time, ExtraStop> stops;
    for (const Train* train : situation.timetable(plan)) {
        for (std::size_t call = 1; call < train->legCount() && !train->isBus(); ++call) {
            const Call& pass = train->calls[call];
            if (pass.departure <= situation.allClear() &&
                detail::stock::findPass(situation, *train, pass.station) == call)
                stops.emplace(pass.departure, ExtraStop{train->name, pass.station});
        }
    }
    std::vector<ExtraStop> inOrder;
    inOrder.reserve(stops.size());
    for (const auto& [time, stop] : stops) inOrder.push_back(stop);
    return inOrder;
}

std::vector<ExtraStop> likelyStops(const Situation& situation, const Plan& plan) {
    std::set<StationId> stations;
    for (const Disruption& disruption : situation.scenario().disruptions)
        stations.insert({situation.network()[disruption.link].from, situation.network()[disruption.link].to});
    std::set<std::pair<TrainId, std::uint32_t>> kept;
    for (const Train& piece : plan.trains) {
        for (const Call& call : piece.calls) {
            if (piece.original && call.plannedCall && call.stop) kept.emplace(*piece.original, *call.plannedCall);
        }
    }
    for (const Train& piece : plan.trains) {
        if (!piece.original) continue;
        for (const Call& call : situation.originalOf(piece).calls) {
            if (call.stop && !kept.contains({*piece.original, call.plannedCall.value()})) stations.insert(call.station);
        }
    }
    std::vector<ExtraStop> stops = possibleStops(situation, plan);
    std::erase_if(stops, [&](const ExtraStop& stop) { return !stations.contains(stop.station); });
    return stops;
}

namespace detail::stock {
namespace {

bool addStopTo(const Situation& situation, Plan& plan, const ExtraStop& stop) {
    const Train* train = situation.findRunning(plan, stop.train);
    const std::optional<std::size_t> call = train != nullptr ? findPass(situation, *train, stop.station) : std::nullopt;
    return call && addStop(situation, plan, stop.train, *call);
}

bool runsTheSameLegs(const Situation& situation, const Plan& a, const Plan& b) {
    const auto legsOf = [&](const Plan& plan) {
        std::map<std::string_view, std::size_t> legs;
        for (const Train* train : situation.timetable(plan)) legs[train->name] = train->legCount();
        return legs;
    };
    return legsOf(a) == legsOf(b);
}

}  // namespace

std::optional<std::size_t> findPass(const Situation& situation, const Train& train, StationId station) {
    for (std::size_t call = std::max<std::size_t>(1, situation.firstOpenCall(train)); call < train.legCount(); ++call) {
        if (!train.calls[call].stop && train.calls[call].station == station) return call;
    }
    return std::nullopt;
}

std::optional<Plan> withStop(const Situation& situation, const Plan& plan, const ExtraStop& stop) {
    Plan requested = plan;
    if (!addStopTo(situation, requested, stop)) return std::nullopt;
    const bool wasRunnable = checkRunnable(situation, plan).empty();
    const auto keepsRules = [&](const Plan& changed) {
        return wasRunnable ? isRunnable(situation, changed) : checkPlan(situation, changed).empty();
    };
    if (keepsRules(requested)) return requested;
    std::optional<Plan> retimed = detail::retimeLike(situation, plan, std::move(requested));
    const bool isSound = retimed && runsTheSameLegs(situation, plan, *retimed) && keepsRules(*retimed);
    return isSound ? retimed : std::nullopt;
}

std::vector<Train> withEveryStopFree(const Situation& situation, const Plan& plan,
                                     const std::vector<ExtraStop>& candidates, const Plan& other) {
    Plan everyStop = plan;
    for (const ExtraStop& stop : candidates) addStopTo(situation, everyStop, stop);
    const Plan knockedOn = retime(situation, everyStop).value_or(everyStop);
    std::vector<Train> trains;
    for (const Train* train : situation.timetable(plan)) {
        std::vector<Call>& calls = trains.emplace_back(*train).calls;
        for (const Plan* variant : {&std::as_const(everyStop), &knockedOn, &other}) {
            const Train* same = situation.findRunning(*variant, train->name);
            for (std::size_t call = 0; same != nullptr && call < std::min(calls.size(), same->calls.size()); ++call) {
                calls[call].departure = std::max(calls[call].departure, same->calls[call].departure);
                calls[call].arrival = std::min(calls[call].arrival, same->calls[call].arrival);
                calls[call].board |= same->calls[call].board;
                calls[call].alight |= same->calls[call].alight;
            }
        }
    }
    return trains;
}

}  // namespace detail::stock
}  // namespace turnback
