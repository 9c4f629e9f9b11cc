#pragma once

#include <chrono>
#include <functional>
#include <stop_token>

#include "engine/search/common/constraints.h"
#include "engine/search/common/reach.h"
#include "engine/search/common/result.h"

namespace turnback::detail {

/// What every preset needs for one search: the problem, the threads, the clock and the listener.
class Session {
public:
    Session(const Situation& ofSituation, const SearchOptions& withOptions, const Guidance& withGuidance,
            std::stop_token stop, ProgressListener listener);

    [[nodiscard]] double elapsedSeconds() const;
    [[nodiscard]] bool stopRequested() const { return stop_.stop_requested(); }
    /// Whether a stop was requested, or this share of the time limit has passed.
    [[nodiscard]] bool isOver(double share = 1) const;

    /// Runs the jobs on all threads, each job with the evaluator of its thread, and waits for them.
    void inParallel(std::size_t jobs, const std::function<void(std::size_t job, Evaluator&)>& work);
    /// The number of the thread that has this evaluator.
    [[nodiscard]] std::size_t threadOf(const Evaluator& evaluator) const {
        return static_cast<std::size_t>(&evaluator - evaluators_.data());
    }
    [[nodiscard]] std::size_t threadCount() const { return evaluators_.size(); }

    [[nodiscard]] bool isReportDue() const;
    [[nodiscard]] bool isMilestoneDue() const;
    /// Only one thread at a time may call this.
    void noteMilestone(std::span<const Objectives> points);
    /// Completes the result with the time, the score of normal service and the milestones, and tells the listener. Only
    /// one thread at a time may call this.
    SearchResult report(SearchResult result);

private:
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();

public:
    const Situation& situation;
    const SearchOptions options;
    const Guidance& guidance;
    const Constraints constraints;
    const PriorityList passengers;
    const Reach reach;
    /// The dispatcher's bound on deviation (see `dispatchersBound`), or infinity where that would be 0.
    const double bound;
    Score normal;

private:
    std::stop_token stop_;
    ProgressListener listener_;
    std::vector<Evaluator> evaluators_;
    std::optional<double> lastReport_;
    std::vector<Milestone> milestones_;
};

}  // namespace turnback::detail
