#pragma once

#include <array>
#include <string_view>

#include "engine/search/common/annealing.h"
#include "engine/search/common/archive.h"
#include "engine/search/common/result.h"
#include "engine/search/thesis/neighbourhoods.h"

namespace turnback::detail::thesis {

/// The parameters of Binder (2017), table 5.4.
struct Parameters {
    static constexpr double kStartTemperature = 1e8;
    static constexpr double kFirstAcceptance = 0.999;
    static constexpr double kLastAcceptance = 0.001;
    static constexpr int kTemperatureChanges = 100;
    static constexpr int kIterationsPerTemperature = 50;
    static constexpr int kWarmUpIterations = 300;
    static constexpr double kFirstReturnAfter = 2 * kIterationsPerTemperature;
    static constexpr double kReturnDecrease = 0.99;
    static constexpr int kSegmentLength = 2 * kIterationsPerTemperature;
    static constexpr double kReaction = 0.5;
    static constexpr double kRewardArchived = 10;
    static constexpr double kRewardAccepted = 2;
    static constexpr double kLeastWeight = 0.3;
    static constexpr int kNeighboursEvaluated = 20;

    static constexpr int kIterationsPerRun = kWarmUpIterations + kTemperatureChanges * kIterationsPerTemperature;
    /// The number of runs whose archives are merged (Binder 2017, section 5.4.1).
    static constexpr int kRuns = 10;
};

/// One run of the ALNS of Binder (2017), algorithm 5, an iteration at a time.
///
/// An iteration draws a family of operators uniformly, and one of its operators by roulette wheel. It applies that to
/// the current plan, and mends the resulting conflicts one by one with the restoring operators. The new plan becomes
/// the current one if it enters the archive, or if simulated annealing accepts it.
///
/// A warm-up at a very high temperature measures the spread of each objective, which sets the temperatures for the
/// cooling that follows. During cooling the run returns to a random archived plan at ever shorter intervals.
class Run {
public:
    Run(const Situation& situation, const Reach& reach, Evaluator& evaluator, Random random);

    void iterate();

    [[nodiscard]] int iterations() const { return iterations_; }
    [[nodiscard]] const Archive<ScoredPlan>& archive() const { return archive_; }
    /// The 35 operators of table 5.3: the 27 general ones, then the 8 that restore feasibility.
    [[nodiscard]] std::vector<OperatorUse> uses() const;

private:
    void start();
    std::optional<Plan> applyGeneral(std::size_t index);
    bool restoreFeasibility(Plan& plan);
    double judge(Plan plan);
    void advanceSchedules();

    const Situation& situation_;
    Neighbourhoods neighbourhoods_;
    Evaluator& evaluator_;
    Random random_;
    OperatorWheel general_;
    OperatorWheel restoring_;
    std::vector<OperatorUse> uses_;

    Archive<ScoredPlan> archive_;
    std::shared_ptr<const ScoredPlan> current_;
    int iterations_ = 0;
    std::vector<Objectives> acceptedInWarmUp_;
    Objectives spread_;
    Objectives temperatures_{Parameters::kStartTemperature, Parameters::kStartTemperature,
                             Parameters::kStartTemperature};
    double returnInterval_ = Parameters::kFirstReturnAfter;
    double nextReturn_ = Parameters::kWarmUpIterations + Parameters::kFirstReturnAfter;
};

}  // namespace turnback::detail::thesis
