#pragma once

#include <stop_token>

#include "engine/evaluation/plan_report.h"
#include "engine/passengers/flows/day_curve.h"
#include "engine/replay/replay.h"
#include "engine/rules/conflict.h"
#include "engine/search/search.h"

namespace turnback {

/// How one way of running the day turned out, against the incidents as they really were.
struct Outcome {
    std::string name;
    std::shared_ptr<const Plan> plan;
    Score score;
    /// The simulation's totals, with passengers who knew each plan only from when it was issued.
    SimulationTotals simulated;
    DayCurve overdue;
    /// The simulated minutes of delay plus the weighted operating cost and deviation, all relative to normal service.
    /// Fewer points are better.
    double points = 0;
    Conflicts conflicts;
    /// A summary of the plan's measures, such as "4 turned, 2 held".
    std::string measures;
};

/// The engine's effort for one decision in an exercise: a fraction of a full search's, and the same every time.
SearchOptions exerciseSearchOptions(const Scenario& scenario, std::uint64_t seed = 1);

/// Scores the runs of one exercise in points, and makes the engine's decisions by the same points. Each thread needs
/// its own judge.
class Judge {
public:
    Judge(std::shared_ptr<const Situation> truth, const Exercise& exercise, const SearchOptions& options);

    [[nodiscard]] const Outcome& normal() const { return normal_; }
    /// The replay must be over.
    Outcome outcomeOf(std::string name, const Replay& replay);
    /// The outcome if the plan is announced when the first incident starts. It must be a plan that can be scored.
    Outcome outcomeOf(const ReferencePlan& reference);

    /// The engine's answer to the replay's pending news. It knows only the news so far, and not the truth.
    [[nodiscard]] Plan decide(const Replay& replay, const std::stop_token& stop = {}) const;
    /// The best that the engine finds from one of a finished replay's stages on, knowing the truth. It is never worse
    /// than `toBeat`, which must share the replay's earlier stages.
    Outcome withHindsight(const Replay& replay, std::size_t stage, const Outcome& toBeat,
                          const std::stop_token& stop = {});

private:
    [[nodiscard]] double pointsOf(double passengerMinutes, const Objectives& objectives) const;
    [[nodiscard]] Plan bestPlan(const Situation& situation, std::vector<Announcement> told, const Plan& start,
                                const std::stop_token& stop) const;
    Outcome outcomeOf(std::string name, std::shared_ptr<const Plan> plan, std::span<const Announcement> told,
                      const Situation& rules);

    std::shared_ptr<const Situation> truth_;
    double costWeight_;
    double deviationWeight_;
    std::set<MeasureKind> forbidden_;
    SearchOptions options_;
    Reporter reporter_;
    Outcome normal_;
};

}  // namespace turnback
