#pragma once

#include <functional>

#include "engine/replay/judge.h"

namespace turnback {

/// One decision of a run, looked back on.
struct DecisionReview {
    Time time;
    std::string news;
    /// The measures still to come under the plan that was issued, or that there were no new orders.
    std::string orders;
    /// By how many points the best result still possible, for one who knew the truth, got worse through this
    /// decision. It includes the price of a wrong forecast.
    double cost = 0;
};

struct RunReview {
    Outcome outcome;
    std::vector<DecisionReview> decisions;

    /// Null if there was no decision, or none cost anything.
    [[nodiscard]] const DecisionReview* costliest() const;
};

/// What every attempt at one exercise is set beside.
struct Yardsticks {
    Outcome normal;
    Outcome withoutOrders;
    Outcome cancellation;
    /// Deciding on the same news.
    RunReview engine;
    /// Knowing the truth from the first news on.
    Outcome hindsight;
    std::vector<Outcome> references;
};

struct Debrief {
    Yardsticks yardsticks;
    /// The attempt under review; unset where the engine's own run is.
    std::optional<RunReview> trainee;
    std::vector<Outcome> otherAttempts;
    /// Looking back on the attempt is a second search with hindsight; this is its result, if it was the luckier.
    std::optional<Outcome> betterHindsight;

    [[nodiscard]] const Outcome& hindsight() const { return betterHindsight ? *betterHindsight : yardsticks.hindsight; }
    [[nodiscard]] const RunReview& subject() const { return trainee ? *trainee : yardsticks.engine; }
    /// The subject first, and normal service last.
    [[nodiscard]] std::vector<const Outcome*> outcomes() const;
};

struct DebriefOptions {
    SearchOptions search;
    /// A position among the exercise's attempts.
    std::optional<std::size_t> attempt;
    /// From an earlier debrief of the same exercise, scenario and options, to save working them out again.
    std::optional<Yardsticks> yardsticks;
};

/// `onProgress` gets a share from 0 to 1. After a stop request the result is good for nothing. Throws
/// `std::invalid_argument` if the exercise has a fault, or an attempt does not fit it.
Debrief debrief(const Scenario& scenario, const Exercise& exercise, const DebriefOptions& options,
                const std::stop_token& stop = {}, const std::function<void(double)>& onProgress = {});

/// How the subject did, and which decision cost most, in a few sentences.
std::vector<std::string> conclusionsOf(const Debrief& debrief);

}  // namespace turnback
