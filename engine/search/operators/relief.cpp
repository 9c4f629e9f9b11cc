#include <algorithm>

#include "engine/dispatch/connections.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/short_turning.h"
#include "engine/rules/units.h"
#include "engine/search/common/initial_solutions.h"
#include "engine/search/common/recipe.h"
#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// Draws a bus route over the gap, in either direction. Sometimes it reaches one station further out, and sometimes it
/// takes the quickest way between its ends, which may be a road.
StationPath busRoute(const Move& move, const Gap& gap) {
    const Network& network = move.situation.network();
    StationPath route = gap.stations;
    if (move.random.chance(0.5)) std::reverse(route.begin(), route.end());
    if (move.random.chance(0.25)) {
        const StationId beyond = move.random.pick(network.neighbours(route.back())).station;
        if (std::ranges::find(route, beyond) == route.end()) route.push_back(beyond);
    }
    if (move.random.chance(0.5))
        route = quickestRoute(network, route.front(), route.back(), [](const auto&) { return true; });
    if (move.random.chance(0.5)) std::reverse(route.begin(), route.end());
    return route;
}

bool isMovableExtra(const Move& move, const Train& train) {
    return train.isExtra() && move.situation.firstOpenCall(train) == 0;
}

}  // namespace

bool runReliefTrain(const Move& move) {
    if (move.reach.patterns().empty()) return false;
    const Train& pattern = move.situation.scenario().trains[move.random.pick(move.reach.patterns())];
    std::vector<std::size_t> starts;
    for (std::size_t call = 0; call < pattern.legCount(); ++call) {
        if (call == 0 || move.situation.network()[pattern.calls[call].station].yard) starts.push_back(call);
    }
    const std::size_t first = move.random.pick(starts);
    const std::size_t last =
        move.random.chance(0.6) ? pattern.legCount() : first + 1 + move.random.below(pattern.legCount() - first);
    const Time departure = move.random.timeBetween(move.situation.now(), move.reach.horizon(), minutes(1));
    const Train* extra =
        addExtraTrain(move.situation, move.requested(), pattern.line, stationsOf(pattern, first, last), departure);
    if (extra != nullptr) keepOutOfBlockages(move.situation, move.requested(), std::string(extra->name), minutes(10));
    return extra != nullptr;
}

bool runUnitBack(const Move& move) {
    const std::vector<const Train*> units = freeUnits(move.situation, move.requested());
    if (units.empty()) return false;
    const Train& unit = *move.random.pick(units);
    const std::size_t legs = move.random.chance(0.6) ? unit.legCount() : 1 + move.random.below(unit.legCount());
    const Train* extra = runBack(move.situation, move.requested(), std::string(unit.name), legs);
    if (extra != nullptr) keepOutOfBlockages(move.situation, move.requested(), std::string(extra->name), minutes(10));
    return extra != nullptr;
}

bool bridgeGap(const Move& move) {
    if (move.reach.gaps().empty()) return false;
    const Gap gap = move.random.pick(move.reach.gaps());
    const StationPath route = busRoute(move, gap);
    const Time from =
        move.random.timeBetween(gap.start, move.random.timeBetween(gap.start, gap.end, minutes(1)), minutes(1));
    const int buses = move.random.between(1, move.random.between(1, 6));
    return bridgeWithBuses(move.situation, move.requested(), route, from, gap.end, buses);
}

bool meetTrainWithBus(const Move& move) {
    if (move.reach.gaps().empty()) return false;
    const Gap gap = move.random.pick(move.reach.gaps());
    const StationPath route = busRoute(move, gap);
    std::vector<Time> arrivals;
    for (const Train& train : move.timed.trains) {
        if (!train.isBus() && move.situation.endsShort(train) && train.calls.back().station == route.front()) {
            arrivals.push_back(changeCompleted(move.situation, train.calls.back()));
        }
    }
    if (arrivals.empty()) return false;
    const Time departure = move.random.pick(arrivals);
    return bridgeWithBuses(move.situation, move.requested(), route, departure,
                           std::max(gap.end, departure + Seconds(1)), 1);
}

bool moveExtra(const Move& move) {
    const Train* extra = move.pickFrom(move.requested(), [](const Train& t) { return t.isExtra(); });
    if (extra == nullptr) return false;
    const std::size_t call =
        !extra->isBus() || move.random.chance(0.7) ? move.situation.firstOpenCall(*extra) : move.pickOpenCall(*extra);
    const Seconds by = move.pickMinutes(20);
    return shift(move.situation, move.requested(), std::string(extra->name), call, move.random.chance(0.5) ? by : -by);
}

bool withdrawExtra(const Move& move) {
    const Train* extra = move.pickFrom(move.requested(), [](const Train& t) { return t.isExtra(); });
    if (extra == nullptr) return false;
    const std::size_t call = move.random.chance(0.5) ? move.situation.firstOpenCall(*extra) : move.pickOpenCall(*extra);
    return endShort(move.situation, move.requested(), std::string(extra->name), call);
}

bool borrowReserves(const Move& move) {
    const Mode mode = move.random.chance(0.6) ? Mode::Bus : Mode::Train;
    const auto isLent = [&](const Train& train) {
        return train.mode == mode && train.isReserve() && isMovableExtra(move, train);
    };
    const bool swapsAll = move.random.chance(0.5);
    const Train* single = swapsAll ? nullptr : move.pickFrom(move.donor.requested, isLent);
    bool changed = swapsAll && std::erase_if(move.requested().trains, isLent) > 0;
    tidy(move.situation, move.requested());
    for (const Train& lent : move.donor.requested.trains) {
        if (!isLent(lent) || (!swapsAll && &lent != single)) continue;
        if (reservesLeftFor(move.situation, move.requested(), lent) <= 0) continue;
        Train copy = lent;
        copy.name = freeNameFor(move.situation, move.requested(), lent);
        move.requested().trains.push_back(std::move(copy));
        changed = true;
    }
    return changed;
}

}  // namespace turnback::detail
