#include "engine/dispatch/retiming.h"

#include <algorithm>

#include <queue>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/track_book.h"
#include "engine/model/plan_index.h"
#include "engine/rules/platforms.h"
#include "engine/rules/running_times.h"

namespace turnback {
namespace {

using detail::Slot;

bool isFixed(const Precedence& precedence, const Train& train) {
    return std::ranges::find(precedence.fixedTrains, train.name) != precedence.fixedTrains.end();
}

/// A discrete-event simulation that gives every leg its time and track. Each train asks for one leg at a time, and the
/// requests are served in order of time with the track book's earliest slot.
///
/// Only the plan's trains and the fixed trains start with a `Runner`. The legs of other planned trains are booked
/// straight from the timetable, and such a train is woken, which gives it a runner, when something may be in its way.
/// The simulation stops as soon as everything that is left can run as planned.
class Traffic {
public:
    Traffic(const Situation& situation, const Plan& requested, const Precedence& precedence)
        : situation_(situation),
          precedence_(precedence),
          tracks_(situation),
          isAwake_(situation.scenario().trains.size()) {
        for (const Train& train : requested.trains) {
            if (train.original) isAwake_[*train.original] = true;
        }
        for (const std::string& name : precedence.fixedTrains) {
            if (const Train* planned = situation.findPlanned(name); planned != nullptr && !isAwake_[*planned->original])
                runners_[wake(*planned, situation.firstOpenCall(*planned))].isFixed = true;
        }
        const detail::PlanIndex index(requested);
        IdVector<detail::PlanTrainId, std::optional<std::size_t>> runnerOf(requested.trains.size());
        for (const Train& train : requested.trains) {
            const std::size_t order = isAwake_.size() + static_cast<std::size_t>(&train - requested.trains.data());
            if (train.calls.empty()) continue;
            runnerOf[detail::idIn(requested, train)] = runners_.size();
            runners_.push_back({&train, train, situation.firstOpenCall(train), order});
        }
        for (const detail::PlanTrainId id : index.ids()) {
            if (const auto formed = index.formedBy(id); formed && runnerOf[id])
                runners_[*runnerOf[id]].forms = runnerOf[*formed];
        }
        for (const std::string& name : precedence.fixedTrains) {
            if (const auto id = index.find(name); id && runnerOf[*id]) runners_[*runnerOf[*id]].isFixed = true;
        }
        for (const Train& train : requested.trains) {
            if (train.calls.empty()) result_.trains.push_back(train);
        }
        result_.circulated = requested.circulated;
    }

    Plan run() {
        for (std::size_t runner = 0; runner < runners_.size(); ++runner) enter(runner);
        const std::span<const PlannedLeg> planned = situation_.plannedLegs();
        auto next = planned.begin();
        for (; next != planned.end() && next->departure < situation_.now(); ++next) bookPast(*next);
        for (const Runner& runner : runners_) {
            if (runner.call == runner.train().legCount()) handOver(runner);
        }
        while (next != planned.end() || !queue_.empty()) {
            const bool isPlannedFirst = next != planned.end() && (queue_.empty() || requestOf(*next) < queue_.top());
            if (irregularInQueue_ == 0 && (isPlannedFirst ? next->departure : queue_.top().time) >= tracks_.quietFrom())
                break;
            isPlannedFirst ? runPlanned(*next++) : serveNext();
        }
        for (Runner& runner : runners_) {
            if (runner.awaitsUnit) runner.changed->calls.clear();
            if (runner.changed) result_.trains.push_back(std::move(*runner.changed));
        }
        tidy(situation_, result_);
        return std::move(result_);
    }

private:
    struct Runner {
        const Train* wish;
        /// The train as it has been retimed so far. This is unset while a planned train still runs as planned.
        std::optional<Train> changed;
        /// The next call that the train has to leave.
        std::size_t call;
        /// The train's rank in the timetable, which breaks ties between requests.
        std::size_t order;
        bool awaitsUnit = false;
        bool isFixed = false;
        /// The runner that takes over this one's unit.
        std::optional<std::size_t> forms;

        [[nodiscard]] const Train& train() const { return changed ? *changed : *wish; }
        Train& change() { return changed ? *changed : changed.emplace(*wish); }
    };
    struct Request {
        Time time;
        Time readySince;
        /// The arrival time at the next station. Of two trains that may leave together, the one due first has to lead.
        Time due;
        std::size_t order;
        std::size_t runner;
        auto operator<=>(const Request&) const = default;
    };

    static Request requestOf(const PlannedLeg& leg, std::size_t runner = 0) {
        return {leg.departure, leg.departure, leg.arrival, leg.train.index(), runner};
    }

    std::size_t wake(const Train& planned, std::size_t call) {
        isAwake_[*planned.original] = true;
        runners_.push_back({&planned, std::nullopt, call, planned.original->index()});
        return runners_.size() - 1;
    }

    void bookPast(const PlannedLeg& leg) {
        if (leg.arrival + situation_.settings().headway <= situation_.now() || isAwake_[leg.train]) return;
        tracks_.book(situation_.scenario().trains[leg.train], leg.leg, {leg.departure, leg.arrival, leg.track});
    }

    void runPlanned(const PlannedLeg& leg) {
        if (!isAwake_[leg.train] && !tracks_.bookAsPlanned(leg))
            serve(requestOf(leg, wake(situation_.scenario().trains[leg.train], leg.leg)));
    }

    void serveNext() {
        const Request request = queue_.top();
        queue_.pop();
        irregularInQueue_ -= isIrregular(request) ? 1 : 0;
        serve(request);
    }

    void enter(std::size_t index) {
        Runner& runner = runners_[index];
        const Train& train = runner.train();
        for (std::size_t leg = 0; leg < runner.call; ++leg) {
            tracks_.book(train, leg,
                         {train.calls[leg].departure, train.calls[leg + 1].arrival, train.calls[leg].track});
        }
        if (runner.isFixed) {
            for (; runner.call < train.legCount(); ++runner.call) tracks_.reserve(train, runner.call);
        }
        runner.awaitsUnit = runner.call == 0 && !train.formedFrom.empty();
        if (!runner.awaitsUnit && runner.call < train.legCount()) requestNextLeg(index, situation_.now());
    }

    void requestNextLeg(std::size_t index, Time notBefore) {
        const Train& train = runners_[index].train();
        const std::size_t call = runners_[index].call;
        const Time possible = call == 0 ? earliestStart(situation_, train)
                                        : train.calls[call].arrival + leastDwell(situation_, train, call);
        const Time ready = std::max({notBefore, possible, train.calls[call].departure});
        enqueue({ready, ready, train.calls[call + 1].arrival, runners_[index].order, index});
    }

    [[nodiscard]] bool isIrregular(const Request& request) const {
        return runners_[request.runner].changed || request.time > request.readySince;
    }

    void enqueue(const Request& request) {
        queue_.push(request);
        irregularInQueue_ += isIrregular(request) ? 1 : 0;
    }

    void serve(const Request& request) {
        Runner& runner = runners_[request.runner];
        const Slot slot = tracks_.earliest(runner.train(), runner.call, request.time);
        if (isTooLate(runner, slot)) return endWherePossible(runner);
        if (slot.departure > request.time) {
            // A train behind a blockage claims nothing yet, or it would shut out those that get there in time.
            const Time reopening = situation_.reopening(situation_.linkOf(runner.train(), runner.call), request.time);
            const Time retry = std::max(reopening, std::min(slot.departure, request.readySince + precedence_.patience));
            if (retry > request.time)
                return enqueue({retry, request.readySince, request.due, request.order, request.runner});
        }
        depart(runner, slot);
        if (++runner.call < runner.train().legCount()) return requestNextLeg(request.runner, situation_.now());
        handOver(runner);
    }

    [[nodiscard]] bool isTooLate(const Runner& runner, const Slot& slot) const {
        const Call* from = situation_.plannedCallOf(runner.train(), runner.call);
        const Call* to = situation_.plannedCallOf(runner.train(), runner.call + 1);
        const Seconds limit = situation_.settings().maxDelay;
        return (from != nullptr && slot.departure - from->departure > limit) ||
               (to != nullptr && slot.arrival - to->arrival > limit) || slot.arrival > kLatestTime;
    }

    void endWherePossible(Runner& runner) {
        Train& train = runner.change();
        while (train.original && !train.calls[runner.call].plannedCall) --runner.call;
        truncate(train, runner.call);
    }

    void depart(Runner& runner, const Slot& slot) {
        tracks_.book(runner.train(), runner.call, slot);
        const Call& wished = runner.train().calls[runner.call];
        if (slot.departure == wished.departure && slot.track == wished.track &&
            slot.arrival == runner.train().calls[runner.call + 1].arrival) {
            return;
        }
        std::vector<Call>& calls = runner.change().calls;
        calls[runner.call].departure = slot.departure;
        calls[runner.call].track = slot.track;
        calls[runner.call + 1].arrival = slot.arrival;
        calls.front().arrival = calls.front().departure;
        calls.back().departure = calls.back().arrival;
    }

    void handOver(const Runner& unit) {
        if (!situation_.endsShort(unit.train()) || !unit.forms || !runners_[*unit.forms].awaitsUnit) return;
        runners_[*unit.forms].awaitsUnit = false;
        requestNextLeg(*unit.forms, unit.train().calls.back().arrival + situation_.settings().turn);
    }

    const Situation& situation_;
    const Precedence& precedence_;
    detail::TrackBook tracks_;
    /// Whether each planned train has a runner or is replaced by the plan. The others are booked as planned.
    IdVector<TrainId, bool> isAwake_;
    std::vector<Runner> runners_;
    std::priority_queue<Request, std::vector<Request>, std::greater<>> queue_;
    int irregularInQueue_ = 0;
    Plan result_;
};

/// Changes the requested plan so as to ease one platform shortage, and returns false if it cannot. One of the trains is
/// held at the station before until a platform is free. If none can be held, as when all are already on their way in,
/// the one that would stay latest goes no further.
bool makeRoom(const Situation& situation, Plan& requested, const Plan& timed, const PlatformShortage& shortage,
              const Precedence& precedence) {
    for (auto stand = shortage.stands.rbegin(); stand != shortage.stands.rend(); ++stand) {
        if (isFixed(precedence, *stand->train)) continue;
        Time vacated = Time::max();
        for (const Stand& other : shortage.stands)
            vacated = &other == &*stand ? vacated : std::min(vacated, other.until);
        const std::size_t before = stand->call - 1;
        const bool eased = vacated == Time::max() ? endShort(situation, requested, stand->train->name, before)
                                                  : hold(situation, requested, stand->train->name, before,
                                                         vacated - leastRunningTime(situation, *stand->train, before));
        if (eased) return true;
    }
    const Stand longest = std::ranges::max(shortage.stands, {}, &Stand::until);
    const Train* leaving = longest.call < longest.train->legCount() ? longest.train : timed.formedBy(*longest.train);
    return leaving != nullptr && !isFixed(precedence, *leaving) &&
           endShort(situation, requested, leaving->name, leaving == longest.train ? longest.call : 0);
}

}  // namespace

std::optional<Plan> retime(const Situation& situation, Plan requested, const Precedence& precedence) {
    constexpr int kMostPlatformRepairs = 400;
    for (int repair = 0; repair <= kMostPlatformRepairs; ++repair) {
        tidy(situation, requested);
        Plan timed = Traffic(situation, requested, precedence).run();
        const std::vector<PlatformShortage> shortages = findPlatformShortages(situation, timed);
        if (shortages.empty()) return timed;
        if (!makeRoom(situation, requested, timed, shortages.front(), precedence)) break;
    }
    return std::nullopt;
}

}  // namespace turnback
