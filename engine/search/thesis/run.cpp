#include "engine/search/thesis/run.h"

#include <cmath>

#include "engine/dispatch/edits.h"
#include "engine/rules/check.h"
#include "engine/search/common/initial_solutions.h"

namespace turnback::detail::thesis {
namespace {

struct Operator {
    std::string_view name;
    Neighbourhood neighbourhood;
    /// The objective that the operator's local search minimises. If this is unset, the operator takes a random
    /// neighbour.
    std::optional<Objective> objective;
    bool mitigatesDisruption = false;
};

using enum Neighbourhood;
using enum Objective;

constexpr auto kGeneral = std::to_array<Operator>({
    {"CC-P", CompleteCancel, PassengerCost},
    {"CC-O", CompleteCancel, OperatingCost},
    {"CC-D", CompleteCancel, Deviation},
    {"CC-R", CompleteCancel},
    {"PC-P", PartialCancel, PassengerCost},
    {"PC-O", PartialCancel, OperatingCost},
    {"PC-D", PartialCancel, Deviation},
    {"PC-R", PartialCancel},
    {"CD-P", CompleteDelay, PassengerCost},
    {"CD-D", CompleteDelay, Deviation},
    {"CD-R", CompleteDelay},
    {"PD-P", PartialDelay, PassengerCost},
    {"PD-D", PartialDelay, Deviation},
    {"PD-R", PartialDelay},
    {"CA-P", CompleteAdvance, PassengerCost},
    {"CA-D", CompleteAdvance, Deviation},
    {"CA-R", CompleteAdvance},
    {"PA-P", PartialAdvance, PassengerCost},
    {"PA-D", PartialAdvance, Deviation},
    {"PA-R", PartialAdvance},
    {"IT-P", InsertTrain, PassengerCost},
    {"IT-O", InsertTrain, OperatingCost},
    {"IT-D", InsertTrain, Deviation},
    {"IT-R", InsertTrain},
    {"IB-R", InsertBus},
    {"IB-Dis-P", InsertBus, PassengerCost, true},
    {"IB-Dis-R", InsertBus, std::nullopt, true},
});

/// Where the cancel, delay, advance, train and bus operators begin and end in that list.
constexpr std::array<std::size_t, 6> kFamilyStarts{0, 8, 14, 20, 24, kGeneral.size()};

constexpr auto kRestoring = std::to_array<Operator>({
    {"CC-Inf", CompleteCancel},
    {"PC-Inf", PartialCancel},
    {"CD-Inf", CompleteDelay},
    {"PD-Inf", PartialDelay},
    {"CA-Inf", CompleteAdvance},
    {"PA-Inf", PartialAdvance},
    {"RR-Inf", Reroute},
    {"TA-Inf", TurnAround},
});

}  // namespace

Run::Run(const Situation& situation, const Reach& reach, Evaluator& evaluator, Random random)
    : situation_(situation),
      neighbourhoods_(situation, reach),
      evaluator_(evaluator),
      random_(random),
      general_(kGeneral.size(), Parameters::kReaction, Parameters::kLeastWeight),
      restoring_(kRestoring.size(), Parameters::kReaction, Parameters::kLeastWeight) {
    for (const Operator& entry : kGeneral) uses_.push_back({std::string(entry.name)});
    for (const Operator& entry : kRestoring) uses_.push_back({std::string(entry.name)});
}

std::vector<OperatorUse> Run::uses() const {
    std::vector<OperatorUse> uses = uses_;
    for (std::size_t index = 0; index < uses.size(); ++index)
        uses[index].weight =
            index < kGeneral.size() ? general_.weight(index) : restoring_.weight(index - kGeneral.size());
    return uses;
}

void Run::iterate() {
    if (!current_) {
        start();
    } else {
        const std::size_t family = random_.below(kFamilyStarts.size() - 1);
        const std::size_t index = general_.spin(random_, kFamilyStarts.at(family), kFamilyStarts.at(family + 1));
        std::optional<Plan> neighbour = applyGeneral(index);
        const double reward = neighbour && restoreFeasibility(*neighbour) ? judge(std::move(*neighbour)) : 0;
        general_.reward(index, reward);
        ++uses_[index].uses;
        uses_[index].successes += reward == Parameters::kRewardArchived ? 1 : 0;
    }
    ++iterations_;
    advanceSchedules();
}

// Restoring feasibility can run into a dead end, because the fixed past and the platforms constrain it as they did not
// in the thesis. So after a few failed tries, the run starts from the standstill instead.
void Run::start() {
    constexpr int kTries = 5;
    Plan plan = iterations_ < kTries ? situation_.inForce() : standstill(situation_);
    if (restoreFeasibility(plan)) judge(std::move(plan));
}

std::optional<Plan> Run::applyGeneral(std::size_t index) {
    // Parameters are drawn rather than listed, so the draws need a limit in case few of them are allowed.
    constexpr int kDrawsPerNeighbour = 20;
    const Operator& chosen = kGeneral.at(index);
    const int wanted = chosen.objective ? Parameters::kNeighboursEvaluated : 1;
    std::optional<Plan> best;
    double bestValue = 0;
    Plan neighbour = current_->plan;
    for (int draws = 0, found = 0; found < wanted && draws < kDrawsPerNeighbour * Parameters::kNeighboursEvaluated;
         ++draws) {
        if (!(chosen.mitigatesDisruption ? neighbourhoods_.bridgeAtRandom(neighbour, random_)
                                         : neighbourhoods_.applyAtRandom(chosen.neighbourhood, neighbour, random_))) {
            continue;
        }
        tidy(situation_, neighbour);
        double value = 0;
        if (chosen.objective == PassengerCost) value = evaluator_.rescore(neighbour).objectives.passengerCost;
        if (chosen.objective == OperatingCost) value = operatingCost(situation_, neighbour);
        if (chosen.objective == Deviation) value = deviation(situation_, neighbour);
        if (found++ == 0 || value < bestValue) {
            best = std::move(neighbour);
            bestValue = value;
        }
        neighbour = current_->plan;
    }
    return best;
}

bool Run::restoreFeasibility(Plan& plan) {
    Conflicts conflicts = checkPlan(situation_, plan);
    for (std::size_t stepsLeft = 200 + 100 * conflicts.size(); !conflicts.empty() && stepsLeft > 0; --stepsLeft) {
        const std::size_t index = restoring_.spin(random_);
        const std::size_t before = conflicts.size();
        if (neighbourhoods_.applyTo(kRestoring.at(index).neighbourhood, plan, conflicts.front())) {
            tidy(situation_, plan);
            conflicts = checkPlan(situation_, plan);
        }
        const double partly = conflicts.size() < before ? Parameters::kRewardAccepted : 0;
        restoring_.reward(index, conflicts.empty() ? Parameters::kRewardArchived : partly);
        ++uses_[kGeneral.size() + index].uses;
        uses_[kGeneral.size() + index].successes += conflicts.empty() ? 1 : 0;
    }
    restoring_.update();
    return conflicts.empty();
}

// Archives or accepts the plan, and returns the operator's reward.
double Run::judge(Plan plan) {
    const Score score = evaluator_.rescore(plan);
    auto candidate = std::make_shared<const ScoredPlan>(ScoredPlan{std::move(plan), score});
    const bool archived = archive_.add(candidate);
    if (!archived &&
        !random_.chance(acceptanceProbability(current_->score.objectives, score.objectives, temperatures_)))
        return 0;
    current_ = std::move(candidate);
    if (iterations_ < Parameters::kWarmUpIterations) acceptedInWarmUp_.push_back(score.objectives);
    return archived ? Parameters::kRewardArchived : Parameters::kRewardAccepted;
}

void Run::advanceSchedules() {
    using P = Parameters;
    if (iterations_ % P::kSegmentLength == 0) general_.update();
    const int cooling = iterations_ - P::kWarmUpIterations;
    if (cooling == 0) spread_ = standardDeviations(acceptedInWarmUp_);
    if (cooling >= 0 && cooling % P::kIterationsPerTemperature == 0) {
        const int level = cooling / P::kIterationsPerTemperature;
        temperatures_ = temperaturesFor(spread_, std::lerp(P::kFirstAcceptance, P::kLastAcceptance,
                                                           static_cast<double>(level) / P::kTemperatureChanges));
    }
    if (iterations_ >= nextReturn_ && current_) {
        current_ = random_.pick(archive_.entries());
        returnInterval_ *= P::kReturnDecrease;
        nextReturn_ += returnInterval_;
    }
}

}  // namespace turnback::detail::thesis
