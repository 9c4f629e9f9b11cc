#pragma once

#include <deque>
#include <vector>

#include "engine/dispatch/runner.h"

namespace turnback::detail {

/// A set that stands at a station and is promised to no train.
struct IdleSet {
    /// The train that brought it; unset if it has stood there since the night. Only a set that a train has brought can
    /// form a train that does not start as planned.
    std::optional<RunnerId> last;
    /// When it can start a planned working.
    Time ready;
};

/// The sets of one pool at one station, and the trains that will take and bring them.
struct Stock {
    StationId station;
    PoolId pool;
    /// How many sets the planned timetable leaves here at night.
    int night = 0;
    /// In the order in which they are handed out, which is that of being ready.
    std::vector<IdleSet> sets;
    /// The trains that are yet to take a set, in order of their requested departure.
    std::vector<RunnerId> departures;
    std::vector<RunnerId> arrivals;
    /// When the last train that will no longer come was due.
    Time lastLoss;

    /// How many sets too many it will have at night, if all trains run that are still expected to.
    [[nodiscard]] int balance() const {
        return static_cast<int>(std::ssize(sets) + std::ssize(arrivals) - std::ssize(departures)) - night;
    }
};

/// What lies ahead of a stock, if every train that is still expected runs.
struct StockOutlook {
    /// The fewest sets that it will have left after any departure, or at night.
    int fewest = 0;
    /// The first planned working that will find no set.
    std::optional<RunnerId> firstWithoutSet;
};

/// A planned working waits this long for a set that was not meant for it, rather than being dropped.
inline constexpr Seconds kWaitForAnotherSet = minutes(5);

/// Keeps every stock during a retiming.
class SetBook {
public:
    SetBook(const Situation& situation, Runners& runners);

    /// Makes the stock if there is none yet. References to stocks stay valid.
    StockId stockAt(StationId station, PoolId pool);
    Stock& operator[](StockId id) { return stocks_[id.index()]; }
    const Stock& operator[](StockId id) const { return stocks_[id.index()]; }
    [[nodiscard]] IdRange<StockId> ids() const { return IdRange<StockId>(stocks_.size()); }
    [[nodiscard]] const std::vector<StockId>& stocksAt(StationId station) const { return byStation_[station]; }

    /// Lists the train with the stock at its first call, or at its last.
    void expectDeparture(RunnerId id);
    void expectArrival(RunnerId id);
    /// Takes the train off that list, if it is on it.
    void forgetDeparture(RunnerId id);
    void forgetArrival(RunnerId id);
    /// Adds the set of a train that has ended, and returns the stock.
    StockId add(RunnerId ended);

    /// When the set of a train that is yet to end is meant to be ready. For a planned train or a piece, that is by the
    /// timetable, so that a set which is merely late does not count as missing.
    [[nodiscard]] Time dueReady(const Runner& runner, Time now) const;
    /// When it is likely to be ready, if the train loses no more time.
    [[nodiscard]] Time likelyReady(const Runner& runner, Time now) const;
    [[nodiscard]] StockOutlook outlookOf(StockId id, Time now) const;
    /// When the set is likely to be ready that a waiting working will get; unset if its set is missing.
    [[nodiscard]] std::optional<Time> setComingFor(RunnerId working, Time now) const;

    /// This number rises whenever the pool's trains are no longer to run as was expected.
    [[nodiscard]] std::uint32_t revisionOf(PoolId pool) const { return revisions_[pool]; }
    void revise(PoolId pool) { ++revisions_[pool]; }

private:
    const Situation& situation_;
    Runners& runners_;
    std::deque<Stock> stocks_;
    IdVector<StationId, std::vector<StockId>> byStation_;
    IdVector<PoolId, std::uint32_t> revisions_;
};

}  // namespace turnback::detail
