#pragma once

#include "engine/blocks/scheduler/insertion.h"
#include "engine/blocks/scheduler/timing.h"

namespace turnback::detail::scheduler {

/// One chain of simulated annealing: its current schedule, and the moves that change it.
class Chain {
public:
    /// The problem must outlive this.
    Chain(const Problem& problem, Random random);
    Chain(const Chain&) = delete;
    Chain& operator=(const Chain&) = delete;
    ~Chain() = default;

    /// What the trains would cost if each were alone. Unset if one cannot run even then.
    [[nodiscard]] std::optional<Cost> bound() const { return bound_; }
    [[nodiscard]] const Schedule& current() const { return current_; }

    void adopt(Events events);
    /// Builds a first schedule by inserting the trains one by one, and returns whether all found a way. A train that
    /// found none is moved forward by a random number of places for the next attempt.
    bool tryToBuild();
    /// Takes a few trains out and inserts them again. The result is kept if it costs no more, and otherwise with a
    /// chance that falls with the added cost and rises with the temperature.
    void tryMove(double temperature);

private:
    void chooseTrains();
    JobId neighbourOf(JobId job);
    /// Postpones a random part of the events by up to about `allowance`, to make room for a train. Returns the most
    /// that any has moved.
    Tick giveWay(Events& events, Tick allowance);
    std::optional<OperationId> chooseAvoided(JobId job);

    const Problem& problem_;
    Random random_;
    Timing timing_{problem_};
    Inserter inserter_{problem_, random_};
    IdVector<JobId, Cost> costsAlone_;
    std::optional<Cost> bound_;
    Tick longestRun_ = 1;
    std::vector<JobId> buildOrder_;
    bool hasFailed_ = false;

    Schedule current_;
    std::vector<Hindrance> hindrances_;
    Events trial_;
    std::vector<JobId> chosen_;
    Postponement postponement_;
};

}  // namespace turnback::detail::scheduler
