#pragma once

#include <array>
#include <string_view>

#include "engine/search/annealing.h"
#include "engine/search/archive.h"
#include "engine/search/thesis/neighbourhoods.h"

namespace turnback::detail::thesis {

/// Table 5.4 of Binder (2017).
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
    /// Section 5.4.1.
    static constexpr int kRuns = 10;
};

/// One run of Algorithm 5, an iteration at a time.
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
