#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "engine/model/situation.h"
#include "engine/passengers/assignment.h"

namespace turnback {

enum class Objective : std::uint8_t { PassengerCost, OperatingCost, Deviation };
inline constexpr std::array kObjectives{Objective::PassengerCost, Objective::OperatingCost, Objective::Deviation};

/// One number for each objective. All three are minimised.
struct Objectives {
    /// The generalised cost of all passengers' journeys, in minutes.
    double passengerCost = 0;
    double operatingCost = 0;
    double deviation = 0;

    double& operator[](Objective objective) { return this->*kMembers[static_cast<std::size_t>(objective)]; }
    double operator[](Objective objective) const { return this->*kMembers[static_cast<std::size_t>(objective)]; }

    [[nodiscard]] bool isNoWorseThan(const Objectives& other) const {
        return passengerCost <= other.passengerCost && operatingCost <= other.operatingCost &&
               deviation <= other.deviation;
    }
    [[nodiscard]] bool dominates(const Objectives& other) const { return isNoWorseThan(other) && *this != other; }
    bool operator==(const Objectives&) const = default;

private:
    static constexpr std::array kMembers{&Objectives::passengerCost, &Objectives::operatingCost,
                                         &Objectives::deviation};
};

struct Score {
    Objectives objectives;
    double optOuts = 0;
    bool operator==(const Score&) const = default;
};

struct ScoredPlan {
    Plan plan;
    Score score;
    bool operator==(const ScoredPlan&) const = default;
};

/// Plans of which none dominates another. They are immutable, so threads share them.
using Front = std::vector<std::shared_ptr<const ScoredPlan>>;

/// Figures are rounded to four decimals, so that the order of a sum never decides between two plans.
double operatingCost(const Situation& situation, const Plan& plan);
double deviation(const Situation& situation, const Plan& plan);
Score scoreOf(const Situation& situation, const Plan& plan, const PassengerTotals& passengers);

/// Scores plans whose structure is sound. Each thread needs its own.
class Evaluator {
public:
    /// Both must outlive the evaluator.
    Evaluator(const Situation& situation, const PriorityList& passengers)
        : situation_(&situation), assigner_(situation, passengers) {}
    /// Makes an evaluator for another thread, which shares this one's usual journeys.
    [[nodiscard]] Evaluator sibling() { return {*situation_, assigner_.sibling()}; }

    Score score(const Plan& plan) { return scoreOf(*situation_, plan, assigner_.totals(situation_->timetable(plan))); }
    /// The score of the planned timetable on a day without any disruption.
    Score scoreNormalService() { return scoreOf(*situation_, {}, assigner_.totalsOfNormalService()); }
    /// Gives the same result as `score`, but is quicker if the plan is like the one rescored last. The priority order
    /// must not have changed since.
    Score rescore(const Plan& plan);
    /// The assigner still holds the loads of the plan that was scored last.
    [[nodiscard]] const Assigner& assigner() const { return assigner_; }

private:
    Evaluator(const Situation& situation, Assigner assigner) : situation_(&situation), assigner_(std::move(assigner)) {}

    const Situation* situation_;
    Assigner assigner_;
};

}  // namespace turnback
