#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

using RunnerId = Id<struct RunnerTag>;
/// The sets of one pool at one station.
using StockId = Id<struct StockTag>;

/// A time that is not known yet, and may never come. It leaves room for adding spans to it.
inline constexpr Time kUnknownTime = timeOfDay(10'000, 0);

/// A train while retiming runs it.
struct Runner {
    enum class State : std::uint8_t { NotStarted, AtStation, OnTheLine, Ended, Dropped };
    /// Where the train's set comes from.
    enum class Source : std::uint8_t {
        /// Nobody asks, because it is a bus, or because only rules 1 to 7 apply.
        Own,
        /// Any set of its pool at its planned origin.
        Working,
        /// The train `unit`.
        Unit,
        /// Any train of its pool that has ended where it starts.
        AnyUnit,
        Reserve
    };

    const Train* requested = nullptr;
    /// The train as it runs, once that may differ from what was requested.
    std::unique_ptr<Train> changed;
    /// The call that it is at, or on its way to.
    std::uint32_t call = 0;
    State state = State::NotStarted;
    Source source = Source::Own;
    bool isPlanned = false;
    bool isFixed = false;
    PoolId pool;
    std::optional<RunnerId> unit;
    /// The train that this one's set is promised to.
    std::optional<RunnerId> forms;
    /// The stocks that it is yet to take a set from, and to add one to.
    std::optional<StockId> takesFrom;
    std::optional<StockId> bringsTo;
    /// Since when it has been ready to leave its call, or to arrive there.
    Time readySince;
    /// The station whose room it is waiting for, at a platform or at the entry signal.
    std::optional<StationId> waitsFor;
    /// Of its events in the queue, only the one with this number still counts.
    std::uint32_t ticket = 0;
    /// Its present leg, by its place in the `OpenLine`.
    std::uint32_t passage = 0;
    /// How many empty runs its set has made in a row, this one included.
    int emptyRuns = 0;

    [[nodiscard]] const Train& train() const { return changed ? *changed : *requested; }
    [[nodiscard]] const Call& here() const { return train().calls[call]; }
    [[nodiscard]] bool isAtLastCall() const { return call == train().legCount(); }
    [[nodiscard]] bool runsAsPlanned() const { return isPlanned && !changed; }
    [[nodiscard]] bool isDone() const { return state >= State::Ended; }
};

/// All trains of one retiming. The planned trains come first, under their own numbers; those that the plan replaces
/// count as dropped. References to a runner stay valid when another is added.
class Runners {
public:
    explicit Runners(std::size_t most) { runners_.reserve(most); }

    Runner& operator[](RunnerId id) { return runners_[id.index()]; }
    const Runner& operator[](RunnerId id) const { return runners_[id.index()]; }
    [[nodiscard]] IdRange<RunnerId> ids() const { return IdRange<RunnerId>(runners_.size()); }
    [[nodiscard]] bool isFull() const { return runners_.size() == runners_.capacity(); }
    RunnerId add(Runner runner) {
        runners_.push_back(std::move(runner));
        return RunnerId(runners_.size() - 1);
    }

    /// The runner's own copy of its train, which is made at the first call.
    Train& change(RunnerId id) {
        Runner& runner = (*this)[id];
        if (!runner.changed) {
            runner.changed = std::make_unique<Train>(*runner.requested);
            changed_.push_back(id);
        }
        return *runner.changed;
    }
    [[nodiscard]] const std::vector<RunnerId>& changed() const { return changed_; }

private:
    std::vector<Runner> runners_;
    std::vector<RunnerId> changed_;
};

}  // namespace turnback::detail
