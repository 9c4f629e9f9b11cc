// The part of the traffic that hands sets from one train to the next.

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/traffic.h"
#include "engine/rules/running_times.h"
#include "engine/rules/units.h"

namespace turnback::detail {
namespace {

using SetSource = Runner::Source;

/// A reserve also stands in for a set that is later than this.
constexpr Seconds kLateEnoughForAReserve = minutes(25);

}  // namespace

bool Traffic::findSet(RunnerId id, const Slot& slot) {
    const Runner& runner = runners_[id];
    if (policy_ != nullptr && runner.source == SetSource::Working && railway_.runsIntoJam(runner.train())) {
        drop(id);
        return false;
    }
    if (runner.source == SetSource::Working) return findWorkingSet(id, slot);
    if (runner.source == SetSource::AnyUnit) return findAnyUnit(id, slot);
    const StationId station = runner.here().station;
    if (runner.source != SetSource::Reserve ||
        railway_.stations.setsAt(station, railway_.now) < railway_.stations.roomAt(station))
        return true;
    railway_.now - runner.readySince > situation_.settings().maxDelay ? drop(id) : waitFor(id, station, kUnknownTime);
    return false;
}

bool Traffic::findWorkingSet(RunnerId id, const Slot& slot) {
    const Runner& runner = runners_[id];
    const Stock& stock = railway_.sets[*runner.takesFrom];
    // A working with fixed times cannot wait, so the set that it will need is kept for it.
    std::size_t kept = 0;
    for (const RunnerId other : stock.departures) {
        if (other == id) continue;
        const Time start = railway_.readyAt(runners_[other]);
        if (start > railway_.now + kLateEnoughForAReserve) break;
        const auto comesInTime = [&](RunnerId arrival) {
            return railway_.sets.likelyReady(runners_[arrival], railway_.now) <= start;
        };
        kept += runners_[other].isFixed && std::ranges::none_of(stock.arrivals, comesInTime) ? 1U : 0U;
    }
    if (stock.sets.size() > kept && stock.sets.front().ready <= slot.departure) return true;

    const std::optional<Time> coming = railway_.sets.setComingFor(id, railway_.now);
    const Seconds wait = coming.value_or(kUnknownTime) - runner.here().departure;
    // Waiting for the set of the next working would make every working late until the missing one is back.
    if ((wait > kLateEnoughForAReserve || stock.balance() < 0) && useReserve(id)) {
        becomeReady(id);
    } else if (wait > policy_->longestWait.value_or(situation_.delayLimitOf(runner.train()))) {
        drop(id);
        recovery_.offer(id);
    } else {
        waitFor(id, stock.station, *coming > railway_.now ? *coming : kUnknownTime);
    }
    return false;
}

bool Traffic::findAnyUnit(RunnerId id, const Slot& slot) {
    const Runner& runner = runners_[id];
    const Stock& stock = railway_.sets[*runner.takesFrom];
    const Time latest = runner.here().departure + policy_->longestWaitToTurn;
    for (const IdleSet& set : stock.sets) {
        if (!set.last || !railway_.canForm(*set.last, runner.train().calls[1].station)) continue;
        const Time turned = runners_[*set.last].train().calls.back().arrival + situation_.settings().turn;
        if (turned > std::max(latest, slot.departure)) continue;
        railway_.promise(*set.last, id);
        if (turned <= slot.departure) return true;
        becomeReady(id);
        return false;
    }
    // A set that is not here yet would have to be turned as well.
    const Time lastArrival = latest - situation_.settings().turn;
    railway_.now > lastArrival ? drop(id) : waitFor(id, stock.station, lastArrival + Seconds(1));
    return false;
}

bool Traffic::useReserve(RunnerId id) {
    Runner& runner = runners_[id];
    const Settings& settings = situation_.settings();
    if (!policy_->usesReserves ||
        situation_.now() + settings.trainLead > runner.here().departure + kLateEnoughForAReserve)
        return false;
    const std::string& line = runner.train().line;
    int ofLine = 0;
    int fromHere = 0;
    for (const RunnerId other : runners_.ids()) {
        const Runner& one = runners_[other];
        if (one.source != SetSource::Reserve || one.state == Runner::State::Dropped) continue;
        ofLine += one.train().line == line ? 1 : 0;
        fromHere += one.train().calls.front().station == runner.here().station ? 1 : 0;
    }
    const std::optional<int> units = reserveUnitsAt(situation_.scenario(), line, runner.here().station);
    if (ofLine >= settings.extraTrainsPerLine || (units && fromHere >= *units)) return false;
    railway_.sets.forgetDeparture(id);
    railway_.sets.revise(runner.pool);
    runner.source = SetSource::Reserve;
    runners_.change(id).startsWithReserve = true;
    return true;
}

void Traffic::takeSet(RunnerId id, Time departure) {
    const Runner& runner = runners_[id];
    StationBook& stations = railway_.stations;
    const StationId station = runner.here().station;
    Visit* visit = runner.unit ? stations.find(station, *runner.unit) : nullptr;
    if (runner.source == SetSource::Reserve)
        stations.add(station, {.arrival = departure, .clear = departure + Seconds(1)}, railway_.now);
    if (const std::optional<StockId> stock = runner.takesFrom) {
        railway_.sets.forgetDeparture(id);
        std::vector<IdleSet>& sets = railway_.sets[*stock].sets;
        if (sets.empty()) return;
        visit = sets.front().last ? stations.find(station, *sets.front().last) : stations.findStabled(station, *stock);
        sets.erase(sets.begin());
    }
    if (visit != nullptr) visit->clear = departure;
}

void Traffic::endHere(RunnerId id) {
    if (runners_[id].call == 0) return drop(id);
    withdrawSet(id);
    Train& train = runners_.change(id);
    const bool wasEmptyRun = train.isEmptyRun();
    truncate(train, runners_[id].call);
    if (wasEmptyRun) train.calls.back().alight = false;
    if (policy_ != nullptr && !train.isBus()) railway_.sets.expectArrival(id);
    finish(id);
    // It may have been let into a full station because it was to pass at once.
    const Visit visit = railway_.visitOfEnded(id);
    const Time until = std::min(railway_.standOfEnding(runners_[id], visit.arrival), railway_.now + Seconds(1));
    if (!train.isBus() && visit.isOpen && !railway_.stations.couldHaveStood(train.calls.back().station, visit, until))
        learnToEnd(id, train.legCount() - 1);
}

void Traffic::drop(RunnerId id) {
    Runner& runner = runners_[id];
    withdrawSet(id);
    railway_.setWaiting(id, std::nullopt);
    railway_.sets.forgetDeparture(id);
    const StationId station = runner.here().station;
    runners_.change(id).calls.clear();
    runner.state = Runner::State::Dropped;
    ++runner.ticket;
    if (const std::optional<RunnerId> unit = std::exchange(runner.unit, std::nullopt)) {
        runners_[*unit].forms.reset();
        runners_[*unit].emptyRuns = std::max(runners_[*unit].emptyRuns, runner.emptyRuns);
        if (runners_[*unit].state == Runner::State::Ended) release(*unit);
    }
    wake(station);
}

// Tells those who expect the train's set at its last call that it will not come.
void Traffic::withdrawSet(RunnerId id) {
    Runner& runner = runners_[id];
    const Time due = runner.train().calls.back().arrival;
    changedUntil_ = std::max(changedUntil_, due);
    if (const std::optional<StockId> stock = runner.bringsTo) {
        railway_.sets[*stock].lastLoss = std::max(railway_.sets[*stock].lastLoss, due);
        railway_.sets.forgetArrival(id);
    }
    railway_.sets.revise(runner.pool);
    const std::optional<RunnerId> formed = std::exchange(runner.forms, std::nullopt);
    if (!formed) return;
    Runner& next = runners_[*formed];
    next.unit.reset();
    if (policy_ == nullptr || next.train().isBus() || next.train().isExtra()) return drop(*formed);
    next.source = SetSource::AnyUnit;
    railway_.sets.expectDeparture(*formed);
    becomeReady(*formed);
}

void Traffic::finish(RunnerId id) {
    Runner& runner = runners_[id];
    runner.state = Runner::State::Ended;
    ++runner.ticket;
    if (!runner.runsAsPlanned()) changedUntil_ = std::max(changedUntil_, railway_.now);
    if (Visit* visit = railway_.stations.find(runner.here().station, id))
        visit->standsUntil = railway_.standOfEnding(runner, visit->arrival);
    runner.forms ? becomeReady(*runner.forms) : release(id);
}

// Puts the set of a train that has ended, and is to form no other, into its stock.
void Traffic::release(RunnerId unit) {
    const Runner& runner = runners_[unit];
    if (runner.train().isBus()) return;
    const StationId station = runner.here().station;
    Visit* visit = railway_.stations.find(station, unit);
    if (policy_ != nullptr) {
        const StockId stock = railway_.sets.add(unit);
        if (visit != nullptr) visit->stock = stock;
    } else if (visit != nullptr) {
        visit->standsUntil = std::min(visit->standsUntil, railway_.standOfEnding(runner, visit->arrival));
    }
    if (!waiting_[station].empty()) wake(station);
}

}  // namespace turnback::detail
