#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/rules/units.h"
#include "engine/search/operators/operators.h"

// These operators add extra trains that follow no line's route, but go where some passengers want to go.
namespace turnback::detail {
namespace {

/// Draws up to two demand rows that want to leave between the two times, from `origin` if that is set, and returns the
/// larger. The result is null if no such row is drawn.
const DemandRow* pickPassengers(const Move& move, Time from, Time until, std::optional<StationId> origin = {}) {
    const std::vector<DemandRow>& demand = move.situation.scenario().demand;
    const DemandRow* largest = nullptr;
    for (int draws = 0, found = 0; draws < 200 && found < 2 && !demand.empty(); ++draws) {
        const DemandRow& row = demand[move.random.below(demand.size())];
        if (row.desiredDeparture < from || row.desiredDeparture > until || row.origin != origin.value_or(row.origin))
            continue;
        if (largest == nullptr || row.passengers > largest->passengers) largest = &row;
        ++found;
    }
    return largest;
}

/// Extends the route to `to` by the quickest way over the tracks that are open at `at`. It returns false if there is
/// none.
bool leadOn(const Move& move, StationPath& route, StationId to, Time at) {
    const StationPath way =
        quickestRoute(move.situation.network(), route.back(), to,
                      [&](const Network::Neighbour& next) { return move.situation.openTracks(next.link, at) > 0; });
    if (!way.empty()) route.insert(route.end(), way.begin() + 1, way.end());
    return route.back() == to;
}

const Train* pickFreeExtra(const Move& move) {
    return move.pickFrom(move.requested(), [&](const Train& train) {
        return train.isExtra() && train.isReserve() && !train.isBus() && move.situation.firstOpenCall(train) == 0 &&
               move.requested().formedBy(train) == nullptr;
    });
}

/// Adds an extra train, run by a reserve, that leaves its first station no earlier than `departure`. The whole run is
/// then put back, if need be and possible, so that it leaves `call` no earlier than `wanted`.
bool runFor(const Move& move, const std::string& line, const StationPath& route, Time departure, std::size_t call,
            Time wanted) {
    const Train* extra = addExtraTrain(move.situation, move.requested(), line, route, departure);
    if (extra == nullptr || call >= extra->legCount()) return extra != nullptr;
    const Seconds early = wanted - extra->calls[call].departure;
    if (early > Seconds(0)) shift(move.situation, move.requested(), std::string(extra->name), 0, early);
    return true;
}

}  // namespace

bool runTrainForPassengers(const Move& move) {
    const Situation& situation = move.situation;
    const DemandRow* row = pickPassengers(move, situation.now(), situation.allClear());
    if (row == nullptr || situation.scenario().trains.empty() || situation.network().neighbours(row->origin).empty())
        return false;
    const Train& model = situation.scenario().trains[TrainId(move.random.below(situation.scenario().trains.size()))];
    StationPath route{row->origin};
    if (reserveModel(situation, model.line, row->origin) == nullptr) {
        const StationId next = move.random.pick(situation.network().neighbours(row->origin)).station;
        route = {reserveModel(situation, model.line, next) != nullptr ? next : model.calls.front().station};
    }
    if (!leadOn(move, route, row->origin, row->desiredDeparture)) return false;
    const std::size_t call = route.size() - 1;
    return leadOn(move, route, row->destination, row->desiredDeparture) &&
           runFor(move, model.line, route, situation.now(), call, row->desiredDeparture);
}

bool sendExtraOn(const Move& move) {
    const Train* picked = pickFreeExtra(move);
    if (picked == nullptr) return false;
    const Train extra = *picked;
    const std::size_t last = move.random.chance(0.6) ? extra.legCount() : move.random.below(extra.legCount());
    const Call& end = extra.calls[last];
    const DemandRow* row = pickPassengers(move, end.arrival - minutes(60), end.arrival + minutes(45),
                                          move.random.chance(0.5) ? std::optional(end.station) : std::nullopt);
    StationPath route = stationsOf(extra, 0, last);
    if (row == nullptr || end.arrival > move.reach.horizon() || !leadOn(move, route, row->origin, end.arrival) ||
        !leadOn(move, route, row->destination, end.arrival))
        return false;
    std::erase_if(move.requested().trains, [&](const Train& train) { return train.name == extra.name; });
    return runFor(move, extra.line, route, extra.calls.front().departure, 0, Time());
}

}  // namespace turnback::detail
