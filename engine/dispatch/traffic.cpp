#include "engine/dispatch/traffic.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/line_up.h"
#include "engine/dispatch/room_forecast.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {
namespace {

using RunnerState = Runner::State;

/// A train that waits asks again this often, since what it waits for may depend on trains further ahead.
constexpr Seconds kAskAgainAfter = minutes(2);
/// A train that expects to wait longer than this for room counts as a queue.
constexpr Seconds kWaitOfAQueue = minutes(3);
/// A train waits at the entry signal for at most this long to keep a track free for the other direction.
constexpr Seconds kLongestCourtesy = minutes(15);
/// An idle set is moved out of the way of a train that would wait longer than this.
constexpr Seconds kPatienceWithIdleSets = minutes(4);
/// A train that has waited this long while the line was open is in a deadlock.
constexpr Seconds kDeadlockAfter = minutes(150);

/// The later a lesson comes in a run that has gone wrong, the less it says about the next run.
constexpr std::size_t kMostLessonsAtOnce = 12;

std::size_t mostRunnersFor(const Situation& situation, const Plan& requested) {
    constexpr std::size_t kMostEmptyRuns = 100;
    return situation.scenario().trains.size() + 2 * requested.trains.size() + kMostEmptyRuns;
}

}  // namespace

Traffic::Traffic(const Situation& situation, const Plan& requested, const Precedence& precedence,
                 const SetPolicy* policy, std::span<const Lesson> lessons)
    : situation_(situation),
      requested_(requested),
      precedence_(precedence),
      policy_(policy),
      lessons_(lessons),
      railway_(situation, mostRunnersFor(situation, requested), policy != nullptr),
      runners_(railway_.runners),
      recovery_(railway_, policy != nullptr && policy->takesOverWorkings),
      waiting_(situation.network().stations().size()),
      changedUntil_(situation.now()) {
    lineUp(railway_, requested, precedence.fixedTrains);
    for (const Train& train : requested.trains) {
        if (train.original) changedUntil_ = std::max(changedUntil_, situation.originalOf(train).calls.back().arrival);
    }
    for (const Lesson& lesson : lessons) changedUntil_ = std::max(changedUntil_, lesson.notBefore.value_or(Time()));
    for (const RunnerId id : runners_.ids()) {
        const Runner& runner = runners_[id];
        if (runner.state == RunnerState::OnTheLine) {
            schedule(id, runners_[id].readySince = runner.here().arrival);
        } else if (!runner.isDone() && (runner.call > 0 || !runner.unit || runners_[*runner.unit].isDone())) {
            becomeReady(id);
        }
    }
}

std::variant<Plan, std::vector<Lesson>> Traffic::run(bool learnsAll) {
    Time nextReview = railway_.now;
    while (learned_.empty() || (learnsAll && learned_.size() < kMostLessonsAtOnce)) {
        if (events_.empty()) {
            review(true);
            if (events_.empty()) break;
        }
        if (events_.top().time > nextReview) {
            railway_.now = std::max(railway_.now, nextReview);
            nextReview = railway_.now + kReviewInterval;
            review(false);
            if (isBackToPlan()) break;
            if (hasChangedTooMuch()) return std::vector<Lesson>();
            continue;
        }
        const Event event = events_.top();
        events_.pop();
        if (event.ticket != runners_[event.runner].ticket) continue;
        railway_.now = event.time;
        event.kind == Event::Kind::Arrival ? tryToArrive(event.runner) : tryToLeave(event.runner);
    }
    if (const auto lesson = learned_.empty() ? findAbandonedSet() : std::nullopt) learn(*lesson);
    if (!learned_.empty()) return learned_;
    return result();
}

void Traffic::schedule(RunnerId id, Time time) {
    Runner& runner = runners_[id];
    const bool arrives = runner.state == RunnerState::OnTheLine;
    events_.push({time, arrives ? Event::Kind::Arrival : Event::Kind::Departure, runner.readySince,
                  arrives ? time : runner.train().calls[runner.call + 1].arrival, id, ++runner.ticket});
}

void Traffic::becomeReady(RunnerId id) {
    schedule(id, runners_[id].readySince = std::max(railway_.now, railway_.readyAt(runners_[id])));
}

void Traffic::review(bool isLastChance) {
    if (policy_ == nullptr) return;
    for (const RunnerId id : recovery_.review(isLastChance)) becomeReady(id);
}

bool Traffic::isBackToPlan() const {
    const Settings& settings = situation_.settings();
    if (railway_.now < std::max(changedUntil_, railway_.tracks.quietFrom()) + std::max(settings.turn, settings.layover))
        return false;
    if (std::ranges::any_of(runners_.changed(), [&](RunnerId id) { return !runners_[id].isDone(); })) return false;
    for (std::size_t own = 0; own < requested_.trains.size(); ++own) {
        if (!runners_[RunnerId(situation_.scenario().trains.size() + own)].isDone()) return false;
    }
    return recovery_.isSettled();
}

bool Traffic::hasChangedTooMuch() const {
    return policy_ != nullptr && policy_->mostTrainsChanged && runners_.changed().size() > *policy_->mostTrainsChanged;
}

std::optional<Lesson> Traffic::findAbandonedSet() const {
    for (const StockId id : railway_.sets.ids()) {
        const StationId station = railway_.sets[id].station;
        if (railway_.stations.roomAt(station) == kUnlimitedRoom || situation_.stabling().roomAt(station).isTerminus)
            continue;
        int sets = 0;
        for (const StockId other : railway_.sets.stocksAt(station)) sets += railway_.sets[other].balance();
        if (sets <= situation_.network()[station].sidings) continue;
        for (const IdleSet& set : railway_.sets[id].sets) {
            const Runner& runner = runners_[*set.last];
            const Train& train = runner.train();
            // It had better end where it can turn, or else not set out.
            const std::size_t open = situation_.firstOpenCall(train);
            if (open == train.legCount() || runner.isFixed || runner.emptyRuns > 0) continue;
            std::size_t call = train.legCount() - 1;
            while (call > open && !(situation_.network()[train.calls[call].station].canTurn &&
                                    (train.isExtra() || train.calls[call].plannedCall)))
                --call;
            if (train.isExtra() || train.calls[call].plannedCall) return Lesson{*set.last, train.calls[call].station};
        }
    }
    return std::nullopt;
}

Plan Traffic::result() {
    Plan plan{.circulated = requested_.circulated};
    for (const RunnerId id : runners_.ids()) {
        Runner& runner = runners_[id];
        if (runner.runsAsPlanned()) continue;
        Train& train = plan.trains.emplace_back(runner.changed ? std::move(*runner.changed) : Train(*runner.requested));
        // Trains that are to form each other in a ring never start.
        if (runner.state == RunnerState::NotStarted) train.calls.clear();
    }
    tidy(situation_, plan);
    return plan;
}

const Lesson* Traffic::lessonFor(RunnerId id) const {
    const Lesson* strictest = nullptr;
    for (const Lesson& lesson : lessons_) {
        if (lesson.runner != id || lesson.station != runners_[id].here().station) continue;
        if (!lesson.notBefore) return &lesson;
        if (*lesson.notBefore > railway_.now) strictest = &lesson;
    }
    return strictest;
}

void Traffic::tryToLeave(RunnerId id) {
    Runner& runner = runners_[id];
    const Train& train = runner.train();
    const Time now = railway_.now;
    railway_.setWaiting(id, std::nullopt);
    if (runner.isFixed) {
        const Slot slot{runner.here().departure, train.calls[runner.call + 1].arrival, runner.here().track};
        return leave(id, slot);
    }
    const Lesson* lesson = lessonFor(id);
    const bool canEnd = train.isExtra() || runner.here().plannedCall;
    if (lesson != nullptr && !lesson->notBefore && canEnd) return endHere(id);
    const Time from = lesson != nullptr ? lesson->notBefore.value_or(now) : now;
    const Slot slot = railway_.tracks.earliest(train, runner.call, from);
    if (railway_.isTooLate(runner, slot)) {
        if (canEnd) return endHere(id);
        learnToEnd(id, runner.call);
    }
    if (slot.departure > now) {
        runners_.change(id);
        // A train that waits for a blockage books nothing yet, or it would shut out trains that can still get through
        // before the blockage starts.
        const Time reopening = train.isBus() ? now : situation_.reopening(situation_.linkOf(train, runner.call), now);
        const Seconds patience =
            runner.source == Runner::Source::Reserve && runner.call == 0 ? kDeadlockAfter : precedence_.patience;
        const Time retry = std::max({from, reopening, std::min(slot.departure, runner.readySince + patience)});
        if (retry > now) return schedule(id, retry);
    }
    if (runner.call == 0 && !findSet(id, slot)) return;
    if (train.isBus() || mustPassAtOnce(runner) || findRoomAhead(id, slot)) leave(id, slot);
}

// A train that was let into a full station only to pass has no platform to wait at.
bool Traffic::mustPassAtOnce(const Runner& runner) const {
    const StationId station = runner.here().station;
    return runner.call > 0 && runner.here().arrival == railway_.now &&
           leastDwell(situation_, runner.train(), runner.call) == Seconds(0) &&
           railway_.stations.standingAt(station, railway_.now) > railway_.stations.platformsAt(station);
}

bool Traffic::findRoomAhead(RunnerId id, const Slot& slot) {
    const Runner& runner = runners_[id];
    const StationId next = runner.train().calls[runner.call + 1].station;
    const bool isQueued = railway_.line.isQueued(railway_.tracks.trackOf(runner.train(), runner.call, slot));
    const Time room = isQueued ? kUnknownTime : roomExpectedAt(railway_, id, slot.arrival);
    if (room == slot.arrival) return true;
    if (railway_.now > std::max(runner.readySince, situation_.allClear()) + kDeadlockAfter) {
        // The forecast is cautious, and a train under way has nothing to lose by trying.
        if (runner.call > 0 && isQueued) learnToEnd(id, runner.call - 1);
        if (runner.call == 0) endHere(id);
        return runner.call > 0;
    }
    if (room == kUnknownTime && isHopeless(runner)) {
        endHere(id);
        return false;
    }
    if (policy_ != nullptr && !isQueued && room > slot.arrival + kPatienceWithIdleSets) {
        if (const auto moved = recovery_.makeRoomAt(next, !isImpatient(runner))) becomeReady(*moved);
    }
    const Seconds run = leastRunningTime(situation_, runner.train(), runner.call);
    if (room > slot.arrival + kWaitOfAQueue) railway_.setWaiting(id, next);
    waitFor(id, next, room == kUnknownTime ? room : std::max(railway_.now + Seconds(1), room - run));
    return false;
}

// A set that is needed where it stands has to be brought back if it is moved, so that takes a train that has waited.
bool Traffic::isImpatient(const Runner& runner) const {
    return railway_.now >= runner.readySince + (runner.emptyRuns > 0 ? 10 : 2) * kPatienceWithIdleSets;
}

// A train in a queue that is about to pass its delay limit had better end while it is where it can turn.
bool Traffic::isHopeless(const Runner& runner) const {
    const Call* planned = situation_.plannedCallOf(runner.train(), runner.call);
    return policy_ != nullptr && planned != nullptr &&
           (runner.call == 0 || situation_.network()[planned->station].canTurn) &&
           4 * (railway_.now - planned->departure) > 3 * situation_.delayLimitOf(runner.train());
}

void Traffic::waitFor(RunnerId id, StationId station, Time expected) {
    runners_.change(id);
    if (std::ranges::find(waiting_[station], id) == waiting_[station].end()) waiting_[station].push_back(id);
    schedule(id, std::min(expected, railway_.now + kAskAgainAfter));
}

void Traffic::wake(StationId station) {
    for (const RunnerId id : std::exchange(waiting_[station], {})) {
        const Runner& runner = runners_[id];
        const bool isWaiting = !runner.isDone() && runner.readySince <= railway_.now;
        if (isWaiting && (runner.call > 0 || !runner.unit || runners_[*runner.unit].isDone()))
            schedule(id, railway_.now);
    }
}

void Traffic::leave(RunnerId id, const Slot& slot) {
    Runner& runner = runners_[id];
    if (const Call& wanted = runner.here(); slot.departure != wanted.departure || slot.track != wanted.track ||
                                            slot.arrival != runner.train().calls[runner.call + 1].arrival) {
        std::vector<Call>& calls = runners_.change(id).calls;
        calls[runner.call].departure = slot.departure;
        calls[runner.call].track = slot.track;
        calls[runner.call + 1].arrival = slot.arrival;
        calls.front().arrival = calls.front().departure;
        calls.back().departure = calls.back().arrival;
    }
    const Train& train = runner.train();
    const StationId from = runner.here().station;
    const StationId to = train.calls[runner.call + 1].station;
    if (runner.call == 0) takeSet(id, slot.departure);
    if (!train.isBus()) {
        if (Visit* visit = runner.call > 0 ? railway_.stations.find(from, id) : nullptr) {
            visit->clear = clearOf(train, runner.call);
            visit->standsUntil = slot.departure;
        }
        if (!runner.isFixed) railway_.tracks.book(train, runner.call, slot);
        runner.passage = railway_.line.enter(
            {id, railway_.tracks.trackOf(train, runner.call, slot), from, slot.departure, slot.arrival});
        if (!runner.isFixed || runner.call + 1 == train.legCount())
            railway_.stations.add(
                to, {.runner = id, .cameFrom = from, .arrival = slot.arrival, .hasArrived = false, .isOpen = true},
                railway_.now);
    }
    ++runner.call;
    runner.state = RunnerState::OnTheLine;
    schedule(id, runner.readySince = slot.arrival);
    if (!waiting_[from].empty()) wake(from);
}

void Traffic::tryToArrive(RunnerId id) {
    const Runner& runner = runners_[id];
    const Train& train = runner.train();
    const bool mayWait = !runner.isFixed && !train.isBus() &&
                         train.calls[runner.call - 1].departure >= situation_.now() &&
                         railway_.stations.isLimited(runner.here().station);
    if (!mayWait) return arrive(id);
    const Time clear = railway_.line.clearFor(runner.passage, railway_.now);
    const bool isStuck = railway_.now > std::max(runner.readySince, situation_.allClear()) + kDeadlockAfter;
    const Call* planned = situation_.plannedCallOf(train, runner.call);
    const bool isTooLate = planned != nullptr && railway_.now - planned->arrival > situation_.delayLimitOf(train);
    if ((isTooLate && railway_.now > runner.readySince) || isStuck) learnToEnd(id, runner.call - 1);
    if (isStuck || (clear == railway_.now && hasRoom(id))) return arrive(id);
    waitAtEntrySignal(id, clear);
}

bool Traffic::hasRoom(RunnerId id) {
    const Runner& runner = runners_[id];
    const StationBook& stations = railway_.stations;
    const StationId station = runner.here().station;
    const Time now = railway_.now;
    if (stations.setsAt(station, now) >= stations.roomAt(station)) return false;
    if (takesLastWayOut(id)) return false;
    if (stations.standingAt(station, now) < stations.platformsAt(station)) return true;
    // With all platforms taken, only a train that does not stand can come in.
    if (runner.isAtLastCall()) return railway_.standOfEnding(runner, now) == now;
    const Train& train = runner.train();
    const Slot slot = railway_.tracks.earliest(train, runner.call, now);
    return leastDwell(situation_, train, runner.call) == Seconds(0) && lessonFor(id) == nullptr &&
           !railway_.line.isQueued(railway_.tracks.trackOf(train, runner.call, slot)) &&
           departureExpectedAt(railway_, id) == now;
}

// Trains that queue in one direction must leave a track free for those that come the other way.
bool Traffic::takesLastWayOut(RunnerId id) const {
    const Runner& runner = runners_[id];
    const StationId station = runner.here().station;
    const int tracks = std::min(railway_.stations.platformsAt(station), railway_.stations.roomAt(station));
    const std::optional<StationId> next = railway_.onwardFrom(runner, runner.call);
    if (tracks < 2 || !next || railway_.now > runner.readySince + kLongestCourtesy) return false;
    const auto queueing = std::ranges::count_if(railway_.stations.visitsAt(station), [&](const Visit& visit) {
        return visit.hasArrived && visit.standsUntil > railway_.now && railway_.queuesFor(visit) == next;
    });
    return queueing + 1 >= tracks;
}

void Traffic::waitAtEntrySignal(RunnerId id, Time expected) {
    const Runner& runner = runners_[id];
    const StationId station = runner.here().station;
    const Time now = railway_.now;
    railway_.line.wait(runner.passage);
    railway_.setWaiting(id, station);
    if (expected == now) {
        expected = kUnknownTime;
        for (const Visit& visit : railway_.stations.visitsAt(station)) {
            for (const Time time : {visit.clear, visit.standsUntil})
                expected = time > now ? std::min(expected, time) : expected;
        }
        if (policy_ != nullptr && expected > now + kPatienceWithIdleSets) {
            if (const auto moved =
                    recovery_.makeRoomAt(station, railway_.now < runner.readySince + kPatienceWithIdleSets))
                becomeReady(*moved);
        }
    }
    waitFor(id, station, expected);
}

void Traffic::arrive(RunnerId id) {
    Runner& runner = runners_[id];
    const Time now = railway_.now;
    const StationId station = runner.here().station;
    if (!runner.train().isBus() && railway_.line.hasWaited(runner.passage)) {
        railway_.setWaiting(id, std::nullopt);
        const Seconds wait = now - runner.here().arrival;
        const Call& before = runner.train().calls[runner.call - 1];
        if (!railway_.line.postpone(runner.passage, now) && wait > Seconds(0))
            learn({id, before.station, before.departure + wait});
        std::vector<Call>& calls = runners_.change(id).calls;
        calls[runner.call].arrival = now;
        calls.back().departure = calls.back().arrival;
        railway_.tracks.book(runner.train(), runner.call - 1,
                             {calls[runner.call - 1].departure, now, calls[runner.call - 1].track});
        wake(station);
    }
    if (Visit* visit = railway_.stations.find(station, id)) {
        visit->hasArrived = true;
        visit->arrival = now;
        visit->standsUntil = kUnknownTime;
    }
    if (runner.isAtLastCall()) return finish(id);
    runner.state = RunnerState::AtStation;
    becomeReady(id);
}

void Traffic::learn(const Lesson& lesson) {
    if (std::ranges::count(learned_, lesson.runner, &Lesson::runner) == 0) learned_.push_back(lesson);
}

void Traffic::learnToEnd(RunnerId id, std::size_t latestCall) {
    const Train& train = runners_[id].train();
    for (std::size_t call = latestCall + 1; call-- > situation_.firstOpenCall(train);) {
        if (train.isExtra() || train.calls[call].plannedCall) return learn({id, train.calls[call].station});
    }
}

}  // namespace turnback::detail
