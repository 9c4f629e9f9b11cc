#include "engine/dispatch/recovery.h"

#include <algorithm>
#include <tuple>

#include "engine/dispatch/edits.h"

namespace turnback::detail {
namespace {

/// A set that is in the way may still wait this long for a better run.
constexpr Seconds kShortWait = minutes(10);
/// A set that is in nobody's way waits this long for a train that it can take over.
constexpr Seconds kLongWait = minutes(90);
/// How late a train may start that a spare set takes over.
constexpr Seconds kMostDelayOfTakeover = minutes(10);
/// A set is moved out of a full station only if it has nothing to do there for this long.
constexpr Seconds kIdleForLong = minutes(20);
/// Without a limit, two full stations could pass a set to and fro all day.
constexpr int kMostEmptyRunsInARow = 4;

}  // namespace

Recovery::Recovery(Railway& railway, bool takesOverWorkings)
    : railway_(railway),
      situation_(railway.situation),
      takesOverWorkings_(takesOverWorkings),
      needs_(situation_.pools().size()) {}

const std::vector<Recovery::Need>& Recovery::needsOf(PoolId pool) {
    constexpr Seconds kFreshFor = minutes(30);
    const SetBook& sets = railway_.sets;
    Needs& known = needs_[pool];
    if (known.revision == sets.revisionOf(pool) && railway_.now < known.since + kFreshFor) return known.needs;
    known = {sets.revisionOf(pool), railway_.now};
    for (const StockId id : sets.ids()) {
        if (sets[id].pool != pool || !situation_.stabling().roomAt(sets[id].station).isTerminus) continue;
        const std::optional<RunnerId> working = sets.outlookOf(id, railway_.now).firstWithoutSet;
        // A train that starts mid-route runs only if a set comes, so it causes no need.
        const auto optional = std::ranges::count_if(sets[id].departures, [&](RunnerId departure) {
            return railway_.runners[departure].source == Runner::Source::AnyUnit;
        });
        if (working || sets[id].balance() + optional < 0) known.needs.push_back({id, working});
    }
    return known.needs;
}

int Recovery::spareRoomAt(StationId station) const {
    const Station& place = situation_.network()[station];
    const StationRoom& room = situation_.stabling().roomAt(station);
    if (place.yard || (room.isTerminus && room.sets == kUnlimitedRoom)) return kUnlimitedRoom;
    int spare = room.isTerminus ? room.sets - room.plannedPeak : place.sidings;
    for (const StockId id : railway_.sets.stocksAt(station)) spare -= std::max(0, railway_.sets[id].balance());
    return spare;
}

bool Recovery::isSettled() const {
    for (const StockId id : railway_.sets.ids()) {
        const Stock& stock = railway_.sets[id];
        if (stock.balance() < 0 || (stock.balance() > 0 && spareRoomAt(stock.station) < 0)) return false;
    }
    return true;
}

Recovery::Urgency Recovery::urgencyAt(StockId stock) const {
    const StationId station = railway_.sets[stock].station;
    if (situation_.stabling().roomAt(station).isTerminus || spareRoomAt(station) >= 0) return Urgency::MayStay;
    const StationBook& stations = railway_.stations;
    const int sidings = situation_.network()[station].sidings;
    const int idle = static_cast<int>(railway_.sets[stock].sets.size());
    return idle <= sidings || stations.roomAt(station) - stations.setsAt(station, railway_.now) >= 2
               ? Urgency::MayWait
               : Urgency::MustLeave;
}

std::optional<RunnerId> Recovery::movableSetOf(StockId stock) const {
    const std::vector<IdleSet>& sets = railway_.sets[stock].sets;
    for (const IdleSet& set : sets) {
        if (!set.last || railway_.runners[*set.last].emptyRuns >= kMostEmptyRunsInARow) continue;
        // No train leaves for the station that it is at, so this asks only whether the set has kept a platform.
        if (railway_.canForm(*set.last, railway_.sets[stock].station)) return set.last;
    }
    return std::nullopt;
}

std::vector<RunnerId> Recovery::review(bool isLastChance) {
    std::vector<RunnerId> starting;
    const SetBook& sets = railway_.sets;
    for (const StockId id : sets.ids()) {
        while (!sets[id].sets.empty() && sets[id].balance() > 0) {
            const Urgency urgency = urgencyAt(id);
            if (urgency == Urgency::MayStay && needsOf(sets[id].pool).empty()) break;
            const std::optional<RunnerId> unit = movableSetOf(id);
            if (!unit || sets.outlookOf(id, railway_.now).fewest < 1) break;
            const std::optional<RunnerId> train = findWork(*unit, urgency, isLastChance);
            if (!train) break;
            starting.push_back(*train);
        }
    }
    return starting;
}

std::optional<RunnerId> Recovery::makeRoomAt(StationId station, bool onlySpareSets) {
    const SetBook& sets = railway_.sets;
    for (std::size_t index = 0; index < sets.stocksAt(station).size(); ++index) {
        const StockId id = sets.stocksAt(station)[index];
        const Stock& stock = sets[id];
        const std::optional<RunnerId> unit = movableSetOf(id);
        if (!unit) continue;
        const std::size_t last = stock.sets.size() - 1;
        const bool hasWork = last < stock.departures.size();
        if (onlySpareSets && (hasWork || stock.balance() <= 0)) continue;
        if (hasWork) {
            const Runner& next = railway_.runners[stock.departures[last]];
            if (situation_.reopening(situation_.linkOf(next.train(), 0), railway_.readyAt(next)) <
                railway_.now + kIdleForLong)
                continue;
        }
        if (const auto train = findWork(*unit, Urgency::MustLeave, false)) return train;
    }
    return std::nullopt;
}

std::optional<RunnerId> Recovery::findWork(RunnerId unit, Urgency urgency, bool isLastChance) {
    const std::uint32_t revision = railway_.sets.revisionOf(railway_.runners[unit].pool);
    Postponement& postponed = postponed_[{unit, urgency}];
    if (!isLastChance && postponed.revision == revision && railway_.now < postponed.until) return std::nullopt;
    postponed = {revision, railway_.now + (urgency == Urgency::MustLeave ? kShortWait : kIdleForLong)};
    const Train& ended = railway_.runners[unit].train();
    const Time start = std::max(railway_.now, ended.calls.back().arrival + railway_.settings().turn);
    const EmptyRoutes routes(situation_, ended, start);
    const Time soon =
        isLastChance ? kUnknownTime : start + (urgency == Urgency::MustLeave ? kShortWait : kReviewInterval);
    const auto isPrompt = [&](const Train& run) { return run.calls.front().departure <= soon; };

    std::optional<Delivery> delivery = bestDelivery(unit, routes, urgency);
    if (takesOverWorkings_ && (!delivery || !delivery->savesWorking)) {
        if (const auto train = takeOver(unit, urgency == Urgency::MustLeave ? kShortWait : kLongWait)) return train;
    }
    if (delivery && isPrompt(delivery->run) && (urgency == Urgency::MustLeave || delivery->bestStart <= soon))
        return send(unit, std::move(delivery->run));
    if (delivery) postponed.until = std::min(postponed.until, delivery->bestStart - kReviewInterval);
    if (urgency == Urgency::MayStay || (urgency == Urgency::MayWait && delivery)) return std::nullopt;
    // Until the line reopens, a need for the set may yet come up.
    if (urgency == Urgency::MayWait && railway_.now < situation_.allClear() && !isLastChance) return std::nullopt;
    std::optional<Train> run = runToStorage(unit, routes);
    if (run) postponed.until = std::min(postponed.until, run->calls.front().departure - kReviewInterval);
    return run && isPrompt(*run) ? send(unit, std::move(*run)) : std::nullopt;
}

std::optional<Recovery::Delivery> Recovery::bestDelivery(RunnerId unit, const EmptyRoutes& routes, Urgency urgency) {
    const Seconds turn = railway_.settings().turn;
    const bool isInNobodysWay = railway_.stations.roomAt(railway_.runners[unit].here().station) == kUnlimitedRoom;
    std::optional<Delivery> best;
    std::tuple<bool, Seconds> bestRank;
    for (const Need& need : needsOf(railway_.runners[unit].pool)) {
        const Stock& stock = railway_.sets[need.stock];
        const std::optional<Seconds> effort = routes.effortTo(stock.station);
        if (!effort) continue;
        Delivery delivery{routes.runTo(stock.station)};
        const Time departure = delivery.run.calls.front().departure;
        const Time arrival = delivery.run.calls.back().arrival;
        Time wanted = situation_.stabling().roomAt(stock.station).sets < kUnlimitedRoom ? stock.lastLoss : arrival;
        if (need.working && railway_.runners[*need.working].state == Runner::State::NotStarted) {
            const Time start = railway_.readyAt(railway_.runners[*need.working]);
            delivery.savesWorking = arrival + turn <= start + kWaitForAnotherSet;
            // The working is dropped before the set could be there, and the need moves to the working's other end.
            if (!delivery.savesWorking && urgency != Urgency::MustLeave) continue;
            wanted = std::min(wanted, start - turn - kShortWait);
        } else if (urgency == Urgency::MayStay || (urgency == Urgency::MayWait && isInNobodysWay)) {
            // While the disruption lasts, stocks may yet even out by themselves.
            wanted = std::max(wanted, situation_.allClear() + (arrival - departure));
        }
        delivery.bestStart = departure + std::max(Seconds(0), wanted - arrival);
        const std::tuple rank(!delivery.savesWorking, *effort);
        if (arrival > kLatestTime || (best && rank >= bestRank) || railway_.runsIntoJam(delivery.run)) continue;
        best = std::move(delivery);
        bestRank = rank;
    }
    return best;
}

std::optional<Train> Recovery::runToStorage(RunnerId unit, const EmptyRoutes& routes) const {
    // At a station where its pool has workings, the set may be of use again without another empty run.
    constexpr Seconds kPenaltyAwayFromItsWorkings = minutes(30);
    constexpr Seconds kPenaltyOfFullAtNight = minutes(120);
    const PoolId pool = railway_.runners[unit].pool;
    std::optional<std::pair<Seconds, StationId>> best;
    for (const StationId station : situation_.network().stations().ids()) {
        std::optional<Seconds> effort = routes.effortTo(station);
        if (!effort || (best && *effort >= best->first)) continue;
        const auto allocations = situation_.stabling().allocationsAt(station);
        const bool hasWorkings = std::ranges::find(allocations, pool, &Allocation::pool) != allocations.end();
        if (!hasWorkings) *effort += kPenaltyAwayFromItsWorkings;
        if (spareRoomAt(station) <= 0) {
            const StationBook& stations = railway_.stations;
            if (!hasWorkings || stations.setsAt(station, railway_.now) + 1 >= stations.roomAt(station)) continue;
            *effort += kPenaltyOfFullAtNight;
        }
        if (!best || *effort < best->first) best = {*effort, station};
    }
    if (!best) return std::nullopt;
    Train run = routes.runTo(best->second);
    return run.calls.back().arrival <= kLatestTime ? std::optional(std::move(run)) : std::nullopt;
}

std::optional<RunnerId> Recovery::takeOver(RunnerId unit, Seconds longestWait) {
    const Call& end = railway_.runners[unit].train().calls.back();
    const Time ready = std::max(railway_.now, end.arrival + railway_.settings().turn);
    std::vector<RunnerId> candidates = dropped_;
    for (const Need& need : needsOf(railway_.runners[unit].pool)) {
        if (need.working && railway_.runners[*need.working].takesFrom) candidates.push_back(*need.working);
    }
    for (const RunnerId id : candidates) {
        Runner& runner = railway_.runners[id];
        const Train& train = *runner.requested;
        const auto suits = [&](const Call& call) {
            return call.station == end.station && call.plannedCall && call.stop &&
                   call.departure <= ready + longestWait &&
                   ready <= call.departure + std::min(kMostDelayOfTakeover, situation_.delayLimitOf(train));
        };
        const auto from = std::find_if(train.calls.begin() + 1, train.calls.end() - 1, suits);
        if (runner.pool != railway_.runners[unit].pool || runner.isFixed || runner.forms ||
            from == train.calls.end() - 1 || !railway_.canForm(unit, (from + 1)->station))
            continue;
        railway_.sets.forgetArrival(id);
        Train& piece = railway_.runners.change(id);
        piece.calls.assign(from, train.calls.end());
        piece.calls.front().arrival = piece.calls.front().departure;
        piece.calls.front().board = true;
        runner.state = Runner::State::NotStarted;
        railway_.promise(unit, id);
        railway_.sets.expectArrival(id);
        railway_.sets.revise(runner.pool);
        std::erase(dropped_, id);
        return id;
    }
    return std::nullopt;
}

std::optional<RunnerId> Recovery::send(RunnerId unit, Train run) {
    if (railway_.runners.isFull()) return std::nullopt;
    const auto isTaken = [&](const std::string& name) {
        const auto ids = railway_.runners.ids();
        for (const RunnerId id : ids) {
            if (!railway_.runners[id].isPlanned && railway_.runners[id].train().name == name) return true;
        }
        return situation_.findPlanned(name) != nullptr || situation_.inForce().find(name) != nullptr;
    };
    do {
        run.name = "Empty " + std::to_string(++emptyRunsNamed_);
    } while (isTaken(run.name));
    const RunnerId id = railway_.runners.add(
        {.requested = &run, .pool = railway_.runners[unit].pool, .emptyRuns = railway_.runners[unit].emptyRuns + 1});
    railway_.runners[id].requested = &railway_.runners.change(id);
    railway_.promise(unit, id);
    railway_.sets.expectArrival(id);
    railway_.sets.revise(railway_.runners[id].pool);
    return id;
}

}  // namespace turnback::detail
