#pragma once

#include <functional>

#include "engine/replay/judge.h"

namespace turnback {

/// One decision of a run, looked back on.
struct DecisionReview {
    Time time;
    std::string news;
    /// The orders that were given, in words, or a remark that none was given or nothing changed. For a plan without
    /// orders, it counts the measures still to come.
    std::string orders;
    /// By how many points the best result still possible, for one who knew the truth, got worse through this
    /// decision. It includes the price of a wrong forecast.
    double cost = 0;
};

struct RunReview {
    Outcome outcome;
    /// Their costs add up to the points by which the outcome is behind the debrief's best with hindsight.
    std::vector<DecisionReview> decisions;
    /// For each decision, what would have been better with hindsight, in orders.
    std::vector<std::string> advice;

    /// The decision that cost most. Null if there was no decision, or none cost as much as half a point.
    [[nodiscard]] const DecisionReview* costliest() const;
};

/// The runs that every attempt at one exercise is compared with.
struct Yardsticks {
    Outcome normal;
    Outcome withoutOrders;
    Outcome cancellation;
    /// The engine's own run, in which it decides on the same news as the trainee.
    RunReview engine;
    /// The engine's result when it knows the truth from the first decision on.
    Outcome hindsight;
    std::vector<Outcome> references;
    /// For each reference, the sentences that say line by line what the engine with hindsight does otherwise.
    std::vector<std::vector<std::string>> differences;
};

struct Debrief {
    Yardsticks yardsticks;
    /// The attempt under review. Unset if the engine's own run is reviewed instead.
    std::optional<RunReview> trainee;
    std::vector<Outcome> otherAttempts;
    /// Reviewing the attempt makes a second search with hindsight. This is its result, if it beat that of the
    /// yardsticks.
    std::optional<Outcome> betterHindsight;

    [[nodiscard]] const Outcome& hindsight() const { return betterHindsight ? *betterHindsight : yardsticks.hindsight; }
    [[nodiscard]] const RunReview& subject() const { return trainee ? *trainee : yardsticks.engine; }
    /// All the outcomes to compare, with the run under review first and normal service last.
    [[nodiscard]] std::vector<const Outcome*> outcomes() const;
};

struct DebriefOptions {
    SearchOptions search;
    /// The index of the attempt to review among the exercise's attempts. If unset, the engine's own run is reviewed.
    std::optional<std::size_t> attempt;
    /// The yardsticks of an earlier debrief with the same exercise, scenario and options, to save working them out
    /// again.
    std::optional<Yardsticks> yardsticks;
};

/// Reviews a run through the exercise, decision by decision. `onProgress` gets a share from 0 to 1. After a stop
/// request the result must be discarded. Throws `std::invalid_argument` if the exercise has a fault, or an attempt does
/// not fit it.
Debrief debrief(const Scenario& scenario, const Exercise& exercise, const DebriefOptions& options,
                const std::stop_token& stop = {}, const std::function<void(double)>& onProgress = {});

/// How the run under review did, and which decision cost most, in a few sentences.
std::vector<std::string> conclusionsOf(const Debrief& debrief);

namespace detail {

/// A paragraph on each of the exercise's reference plans, such as the operator's own concept.
std::vector<std::string> commentsOnReferences(const Debrief& debrief);

}  // namespace detail

}  // namespace turnback
