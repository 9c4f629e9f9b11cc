#include "engine/dispatch/set_book.h"

#include <algorithm>

#include "engine/rules/sets.h"

namespace turnback::detail {
namespace {

Time startOf(const Runner& runner) {
    return runner.train().calls.front().departure;
}

}  // namespace

SetBook::SetBook(const Situation& situation, Runners& runners)
    : situation_(situation),
      runners_(runners),
      byStation_(situation.network().stations().size()),
      revisions_(situation.pools().size(), 1) {}

StockId SetBook::stockAt(StationId station, PoolId pool) {
    for (const StockId id : byStation_[station]) {
        if ((*this)[id].pool == pool) return id;
    }
    const Allocation allocation = situation_.stabling().allocationOf(station, pool);
    stocks_.push_back(
        {station, pool, allocation.night, std::vector<IdleSet>(static_cast<std::size_t>(allocation.morning))});
    return byStation_[station].emplace_back(stocks_.size() - 1);
}

void SetBook::expectDeparture(RunnerId id) {
    Runner& runner = runners_[id];
    runner.takesFrom = stockAt(runner.train().calls.front().station, runner.pool);
    std::vector<RunnerId>& departures = (*this)[*runner.takesFrom].departures;
    const auto start = [&](RunnerId other) { return startOf(runners_[other]); };
    const bool isLast = departures.empty() || start(departures.back()) <= start(id);
    departures.insert(isLast ? departures.end() : std::ranges::upper_bound(departures, start(id), {}, start), id);
}

void SetBook::expectArrival(RunnerId id) {
    Runner& runner = runners_[id];
    runner.bringsTo = stockAt(runner.train().calls.back().station, runner.pool);
    (*this)[*runner.bringsTo].arrivals.push_back(id);
}

void SetBook::forgetDeparture(RunnerId id) {
    const std::optional<StockId> stock = std::exchange(runners_[id].takesFrom, std::nullopt);
    if (!stock) return;
    std::vector<RunnerId>& departures = (*this)[*stock].departures;
    departures.erase(std::ranges::find(departures, id));
}

void SetBook::forgetArrival(RunnerId id) {
    const std::optional<StockId> stock = std::exchange(runners_[id].bringsTo, std::nullopt);
    if (!stock) return;
    std::vector<RunnerId>& arrivals = (*this)[*stock].arrivals;
    arrivals.erase(std::ranges::find(arrivals, id));
}

StockId SetBook::add(RunnerId ended) {
    forgetArrival(ended);
    const Train& train = runners_[ended].train();
    const StockId id = stockAt(train.calls.back().station, runners_[ended].pool);
    const IdleSet set{ended, train.calls.back().arrival + restAfter(situation_, train)};
    std::vector<IdleSet>& sets = (*this)[id].sets;
    sets.insert(std::ranges::upper_bound(sets, set.ready, {}, &IdleSet::ready), set);
    return id;
}

Time SetBook::likelyReady(const Runner& runner, Time now) const {
    const Train& train = runner.train();
    const Call& here = runner.here();
    const Time reached = runner.state == Runner::State::OnTheLine ? std::max(now, here.arrival) : now;
    const Seconds late = std::max(Seconds(0), reached - (runner.isAtLastCall() ? here.arrival : here.departure));
    return train.calls.back().arrival + late + restAfter(situation_, train);
}

Time SetBook::dueReady(const Runner& runner, Time now) const {
    const Train& train = runner.train();
    const Call* planned = situation_.plannedCallOf(train, train.legCount());
    return planned != nullptr ? planned->arrival + restAfter(situation_, train) : likelyReady(runner, now);
}

StockOutlook SetBook::outlookOf(StockId id, Time now) const {
    const Stock& stock = (*this)[id];
    std::vector<Time> ready;
    ready.reserve(stock.arrivals.size());
    for (const RunnerId arrival : stock.arrivals) ready.push_back(dueReady(runners_[arrival], now));
    std::ranges::sort(ready);
    auto next = ready.begin();
    int level = static_cast<int>(stock.sets.size());
    StockOutlook outlook{level};
    for (const RunnerId departure : stock.departures) {
        const Runner& runner = runners_[departure];
        // A set is spare only if no train has to wait for its sake, but one is lacking only if waiting does not help.
        for (; next != ready.end() && *next <= startOf(runner); ++next) ++level;
        outlook.fewest = std::min(outlook.fewest, level - 1);
        const auto soon = std::upper_bound(next, ready.end(), startOf(runner) + kWaitForAnotherSet) - next;
        if (level + soon > 0) {
            --level;
        } else if (runner.source == Runner::Source::Working && !outlook.firstWithoutSet) {
            outlook.firstWithoutSet = departure;
        }
    }
    return outlook;
}

std::optional<Time> SetBook::setComingFor(RunnerId working, Time now) const {
    const Stock& stock = (*this)[*runners_[working].takesFrom];
    const Time due = startOf(runners_[working]) + kWaitForAnotherSet;
    const auto ahead =
        static_cast<std::size_t>(std::ranges::find(stock.departures, working) - stock.departures.begin());
    std::size_t meant = 0;
    std::vector<Time> ready;
    const auto count = [&](Time dueAt, Time likelyAt) {
        meant += dueAt <= due ? 1U : 0U;
        ready.push_back(likelyAt);
    };
    for (const IdleSet& set : stock.sets)
        count(set.last ? std::min(set.ready, dueReady(runners_[*set.last], now)) : set.ready, set.ready);
    for (const RunnerId arrival : stock.arrivals)
        count(dueReady(runners_[arrival], now), likelyReady(runners_[arrival], now));
    if (meant <= ahead) return std::nullopt;
    std::ranges::nth_element(ready, ready.begin() + static_cast<std::ptrdiff_t>(ahead));
    return ready[ahead];
}

}  // namespace turnback::detail
