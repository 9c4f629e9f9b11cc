#include "engine/dispatch/line_up.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/set_policy.h"
#include "engine/model/plan_index.h"

namespace turnback::detail {
namespace {

using State = Runner::State;
using Source = Runner::Source;

class LineUp {
public:
    LineUp(Railway& railway, const Plan& requested)
        : railway_(railway),
          situation_(railway.situation),
          runners_(railway.runners),
          requested_(requested),
          index_(requested) {}

    void run(std::span<const std::string> fixedTrains) {
        addRunners();
        for (const std::string& name : fixedTrains) {
            if (const std::optional<RunnerId> id = find(name)) runners_[*id].isFixed = true;
        }
        for (const PlanTrainId id : index_.ids()) findUnit(idOf(id));
        if (railway_.keepsSets) fillStocks();
        bookPast();
        for (const RunnerId id : runners_.ids()) {
            if (runners_[id].state != State::Dropped && !runners_[id].train().isBus()) place(id);
        }
    }

private:
    [[nodiscard]] RunnerId idOf(PlanTrainId own) const {
        return RunnerId(situation_.scenario().trains.size() + own.index());
    }

    [[nodiscard]] std::optional<RunnerId> find(std::string_view name) const {
        const std::optional<PlanTrainId> own = index_.find(name);
        const Train* planned = own ? nullptr : situation_.findPlanned(name);
        if (!own && planned == nullptr) return std::nullopt;
        const RunnerId id = own ? idOf(*own) : RunnerId(planned->original->index());
        return runners_[id].state == State::Dropped ? std::nullopt : std::optional(id);
    }

    void addRunner(const Train& train, bool isPlanned) {
        const Time now = situation_.now();
        Runner runner{.requested = &train, .isPlanned = isPlanned, .pool = situation_.pools().of(train)};
        if (train.calls.empty()) {
            runner.state = State::Dropped;
        } else if (train.calls.front().departure < now) {
            const bool isOver = train.calls.back().arrival < now;
            runner.call = static_cast<std::uint32_t>(isOver ? train.legCount() : situation_.firstOpenCall(train));
            runner.state = runner.here().arrival >= now ? State::OnTheLine
                           : runner.isAtLastCall()      ? State::Ended
                                                        : State::AtStation;
        }
        if (!train.formedFrom.empty()) {
            runner.source = Source::AnyUnit;
        } else if (!train.isBus() && railway_.keepsSets) {
            runner.source = train.isReserve() ? Source::Reserve : Source::Working;
        }
        runners_.add(std::move(runner));
    }

    void addRunners() {
        for (const Train& train : situation_.scenario().trains) addRunner(train, true);
        for (const Train& train : requested_.trains) {
            addRunner(train, false);
            if (train.original) runners_[RunnerId(train.original->index())].state = State::Dropped;
        }
    }

    void findUnit(RunnerId id) {
        Runner& runner = runners_[id];
        if (runner.source != Source::AnyUnit || runner.state == State::Dropped) return;
        const std::optional<RunnerId> unit =
            runner.train().formedFrom == kAnyFreeSet ? std::nullopt : find(runner.train().formedFrom);
        const bool hasLeft = runner.state != State::NotStarted;
        const bool followsSets = railway_.keepsSets && !runner.train().isBus();
        if (unit && !runners_[*unit].forms && (hasLeft || !followsSets || runners_[*unit].pool == runner.pool)) {
            runners_[*unit].forms = id;
            runner.unit = unit;
            runner.source = Source::Unit;
        } else if (!hasLeft && !followsSets) {
            runners_.change(id).calls.clear();
            runner.state = State::Dropped;
        }
    }

    void fillStocks() {
        SetBook& sets = railway_.sets;
        for (const StationId station : situation_.network().stations().ids()) {
            for (const Allocation& allocation : situation_.stabling().allocationsAt(station))
                sets.stockAt(station, allocation.pool);
        }
        std::vector<int> taken;
        for (const RunnerId id : runners_.ids()) {
            const Runner& runner = runners_[id];
            if (runner.state == State::Dropped || runner.train().isBus()) continue;
            if (runner.state == State::NotStarted &&
                (runner.source == Source::Working || runner.source == Source::AnyUnit)) {
                sets.expectDeparture(id);
            } else if (runner.source == Source::Working) {
                const StockId stock = sets.stockAt(runner.train().calls.front().station, runner.pool);
                taken.resize(std::max(taken.size(), stock.index() + 1));
                ++taken[stock.index()];
            }
            if (!runner.forms) runner.state == State::Ended ? void(sets.add(id)) : sets.expectArrival(id);
        }
        for (std::size_t stock = 0; stock < taken.size(); ++stock) handOutPast(StockId(stock), taken[stock]);
        for (const Train& train : requested_.trains) noteLoss(train);
    }

    /// Takes out the sets that workings have left with before `now`.
    void handOutPast(StockId id, int taken) {
        Stock& stock = railway_.sets[id];
        for (const RunnerId other : runners_.ids()) {
            if (std::ssize(stock.sets) >= taken) break;
            const Runner& runner = runners_[other];
            if (runner.state != State::Dropped && runner.state != State::NotStarted && runner.pool == stock.pool &&
                !runner.train().isBus() && runner.here().station == stock.station)
                giveUpSet(other);
        }
        stock.sets.erase(stock.sets.begin(),
                         stock.sets.begin() + std::min<std::ptrdiff_t>(taken, std::ssize(stock.sets)));
    }

    /// The plan may send on a train that had ended, or form another from it, when its set has since left on a working.
    void giveUpSet(RunnerId id) {
        Runner& runner = runners_[id];
        const Train* earlier = situation_.findRunning(situation_.inForce(), runner.train().name);
        if (earlier == nullptr || earlier->legCount() != runner.call || runner.state == State::OnTheLine) return;
        if (runner.forms ? runners_[*runner.forms].state != State::NotStarted : runner.state == State::Ended) return;
        if (const std::optional<RunnerId> formed = std::exchange(runner.forms, std::nullopt)) {
            runners_[*formed].unit.reset();
            runners_[*formed].source = Source::AnyUnit;
            railway_.sets.expectDeparture(*formed);
        }
        if (!runner.isAtLastCall()) truncate(runners_.change(id), runner.call);
        runner.state = State::Ended;
        railway_.sets.add(id);
    }

    void noteLoss(const Train& train) {
        if (train.isExtra() || train.isBus() || (!train.calls.empty() && !situation_.endsShort(train))) return;
        const Call& end = situation_.originalOf(train).calls.back();
        Time& lastLoss = railway_.sets[railway_.sets.stockAt(end.station, situation_.pools().of(train))].lastLoss;
        lastLoss = std::max(lastLoss, end.arrival);
    }

    /// Books the legs that have left and may still be in the way, in the order in which they left.
    void bookPast() {
        const Time from = situation_.now() - railway_.settings().headway;
        std::vector<std::tuple<Time, RunnerId, std::uint32_t>> legs;
        for (const RunnerId id : runners_.ids()) {
            const Runner& runner = runners_[id];
            if (runner.state == State::Dropped || runner.train().isBus()) continue;
            const std::vector<Call>& calls = runner.train().calls;
            for (std::uint32_t call = runner.call; call > 0 && calls[call].arrival > from - Seconds(1); --call)
                legs.emplace_back(calls[call - 1].departure, id, call - 1);
        }
        std::ranges::sort(legs);
        for (const auto& [departure, id, leg] : legs) {
            const Train& train = runners_[id].train();
            const Slot slot{departure, train.calls[leg + 1].arrival, train.calls[leg].track};
            railway_.tracks.book(train, leg, slot);
            runners_[id].passage = railway_.line.enter(
                {id, railway_.tracks.trackOf(train, leg, slot), train.calls[leg].station, departure, slot.arrival});
        }
    }

    void place(RunnerId id) {
        const Runner& runner = runners_[id];
        if (runner.isFixed) reservePath(id);
        if (runner.state == State::NotStarted || !railway_.stations.isLimited(runner.here().station)) return;
        if (runner.state == State::Ended && !isStillThere(id)) return;
        Visit visit{.runner = id,
                    .cameFrom = runner.train().calls[runner.call - 1].station,
                    .arrival = runner.here().arrival,
                    .standsUntil = kUnknownTime,
                    .hasArrived = runner.state != State::OnTheLine};
        if (runner.state == State::Ended) {
            visit.standsUntil = railway_.standOfEnding(runner, visit.arrival);
            if (!runner.forms && railway_.keepsSets)
                visit.stock = railway_.sets.stockAt(runner.here().station, runner.pool);
        }
        railway_.stations.add(runner.here().station, visit, situation_.now());
    }

    [[nodiscard]] bool isStillThere(RunnerId id) {
        const Runner& runner = runners_[id];
        if (runner.forms) return runners_[*runner.forms].state == State::NotStarted;
        if (!railway_.keepsSets) return false;
        const Stock& stock = railway_.sets[railway_.sets.stockAt(runner.here().station, runner.pool)];
        return std::ranges::find(stock.sets, std::optional(id), &IdleSet::last) != stock.sets.end();
    }

    /// Keeps the tracks and the platforms of a train with fixed times free for it.
    void reservePath(RunnerId id) {
        const Train& train = runners_[id].train();
        for (std::size_t leg = runners_[id].call; leg < train.legCount(); ++leg) {
            railway_.tracks.reserve(train, leg);
            if (leg + 1 == train.legCount()) break;
            const Call& call = train.calls[leg + 1];
            railway_.stations.add(call.station,
                                  {.runner = id,
                                   .cameFrom = train.calls[leg].station,
                                   .arrival = call.arrival,
                                   .clear = clearOf(train, leg + 1),
                                   .standsUntil = call.departure,
                                   .isOpen = true},
                                  situation_.now());
        }
    }

    Railway& railway_;
    const Situation& situation_;
    Runners& runners_;
    const Plan& requested_;
    PlanIndex index_;
};

}  // namespace

void lineUp(Railway& railway, const Plan& requested, std::span<const std::string> fixedTrains) {
    LineUp(railway, requested).run(fixedTrains);
    for (const StockId id : railway.sets.ids()) {
        const Stock& stock = railway.sets[id];
        for (const IdleSet& set : stock.sets) {
            if (!set.last && railway.stations.roomAt(stock.station) < kUnlimitedRoom)
                railway.stations.add(stock.station, {.stock = id}, railway.now);
        }
    }
}

}  // namespace turnback::detail
