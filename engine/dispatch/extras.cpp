#include "engine/dispatch/extras.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/rules/units.h"

namespace turnback {
namespace {

const Train* addExtra(const Situation& situation, Plan& plan, Train extra, const StationPath& route, Time departure) {
    if (route.size() < 2) return nullptr;
    for (std::size_t index = 0; index < route.size(); ++index) {
        if (index > 0) {
            const auto link = situation.network().findLink(route[index - 1], route[index]);
            if (!link || (!extra.isBus() && situation.network()[*link].tracks == 0)) return nullptr;
        }
        if (index > 1 && !extra.isBus() && route[index - 2] == route[index] &&
            !situation.network()[route[index - 1]].canTurn)
            return nullptr;
        extra.calls.push_back({.station = route[index]});
    }
    extra.name = detail::freeNameFor(situation, plan, extra);
    runEarliest(situation, extra, 0);
    const Seconds wait = std::max(Seconds(0), departure - extra.calls.front().departure);
    for (Call& call : extra.calls) {
        call.arrival += wait;
        call.departure += wait;
    }
    if (extra.calls.back().arrival > kLatestTime) return nullptr;
    return &plan.trains.emplace_back(std::move(extra));
}

}  // namespace

std::string detail::freeNameFor(const Situation& situation, const Plan& plan, const Train& extra) {
    return freeExtraName(situation, plan, extra.isBus() ? "Bus" : extra.isEmptyRun() ? "Empty" : "Extra");
}

const Train* addExtraTrain(const Situation& situation, Plan& plan, std::string_view line, const StationPath& route,
                           Time departure) {
    const Train* model = route.empty() ? nullptr : reserveModel(situation, line, route.front());
    if (model == nullptr || reservesLeft(situation, plan, line) <= 0) return nullptr;
    return addExtra(situation, plan,
                    {.line = model->line, .capacity = model->capacity, .seats = model->seats, .pool = model->pool},
                    route, departure);
}

const Train* addBusShuttle(const Situation& situation, Plan& plan, const StationPath& route, Time departure,
                           int trips) {
    if (route.empty() || busesLeft(situation, plan) <= 0) return nullptr;
    StationPath shuttle = route;
    for (int trip = 1; trip < trips; ++trip) {
        if (trip % 2 == 1) {
            shuttle.insert(shuttle.end(), route.rbegin() + 1, route.rend());
        } else {
            shuttle.insert(shuttle.end(), route.begin() + 1, route.end());
        }
    }
    return addExtra(situation, plan, {.capacity = situation.settings().busCapacity, .mode = Mode::Bus}, shuttle,
                    departure);
}

const Train* runBack(const Situation& situation, Plan& plan, std::string_view train, std::size_t legs) {
    const Train* unit = plan.find(train);
    if (unit == nullptr || unit->isBus() || !situation.endsShort(*unit) || plan.formedBy(*unit) != nullptr ||
        !situation.network()[unit->calls.back().station].canTurn) {
        return nullptr;
    }
    // Going back over a reversal would need another, so the way back ends there.
    StationPath route{unit->calls.back().station};
    for (std::size_t call = unit->legCount(); call > 0 && route.size() <= legs; --call) {
        const StationId next = unit->calls[call - 1].station;
        if (route.size() >= 2 && next == route[route.size() - 2]) break;
        route.push_back(next);
    }
    return addExtra(situation, plan,
                    {.line = unit->line,
                     .capacity = unit->capacity,
                     .seats = unit->seats,
                     .formedFrom = unit->name,
                     .pool = unit->pool},
                    route, unit->calls.back().arrival + situation.settings().turn);
}

void numberExtrasByTime(const Situation& situation, Plan& plan, const std::function<bool(const Train&)>& keepsName) {
    std::vector<Train*> extras;
    for (Train& train : plan.trains) {
        if (train.isExtra() && situation.inForce().find(train.name) == nullptr && !keepsName(train))
            extras.push_back(&train);
    }
    std::ranges::stable_sort(extras, {}, [](const Train* extra) { return extra->calls.front().departure; });
    std::vector<std::string> oldNames;
    for (Train* extra : extras) oldNames.push_back(std::exchange(extra->name, ""));
    for (Train* extra : extras) extra->name = detail::freeNameFor(situation, plan, *extra);
    for (Train& train : plan.trains) {
        const auto unit = std::ranges::find(oldNames, train.formedFrom);
        if (unit != oldNames.end()) train.formedFrom = extras[static_cast<std::size_t>(unit - oldNames.begin())]->name;
    }
}

StationPath stationsOf(const Train& train, std::size_t firstCall, std::size_t lastCall) {
    StationPath stations;
    for (std::size_t call = firstCall; call <= lastCall; ++call) stations.push_back(train.calls[call].station);
    return stations;
}

}  // namespace turnback
