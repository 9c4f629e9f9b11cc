#pragma once

#include <memory>
#include <optional>

#include "engine/dispatch/wording.h"
#include "engine/evaluation/assumptions.h"
#include "engine/evaluation/hazards.h"
#include "engine/evaluation/objectives.h"
#include "engine/rules/conflict.h"

namespace turnback {

/// Everything there is to say about one plan. It keeps alive what its timetable points into.
struct PlanReport {
    /// Fills in only the timetable. `Reporter::report` gives a complete report.
    PlanReport(std::shared_ptr<const Situation> inSituation, std::shared_ptr<const Plan> ofPlan)
        : situation(std::move(inSituation)), plan(std::move(ofPlan)), timetable(situation->timetable(*plan)) {}

    std::shared_ptr<const Situation> situation;
    std::shared_ptr<const Plan> plan;
    Timetable timetable;

    Conflicts conflicts;
    std::vector<Measure> measures;
    /// If passengers cannot be assigned to the plan, this is unset, and the measures and loads are empty.
    std::optional<Score> score;
    Score normal;
    /// Passengers whom not even normal service can carry.
    double unserved = 0;
    Loads loads;
    /// The passengers on each link, in both directions, on legs that leave from `now` until the last disruption ends.
    /// Without a disruption, they are counted to the end of the day.
    IdVector<LinkId, double> linkPassengers;
    /// The breaches of rules 8 to 10. `conflicts` has those of rules 1 to 7.
    Conflicts breaches;
    /// Which sets are out of place at night, in a sentence; empty if none is.
    std::string setsAtNight;
    /// The guesses of an import that matter most to the plan.
    std::vector<detail::Assumption> assumptions;

    /// The breaches of all ten rules, earliest first.
    [[nodiscard]] Conflicts faults() const;
    [[nodiscard]] bool isRunnable() const { return conflicts.empty() && breaches.empty(); }
};

/// Reports on plans of one situation, with one priority order. Each thread needs its own.
class Reporter {
public:
    Reporter(std::shared_ptr<const Situation> situation, std::uint64_t seed);
    Reporter(const Reporter&) = delete;
    Reporter& operator=(const Reporter&) = delete;
    ~Reporter() = default;

    [[nodiscard]] bool serves(const std::shared_ptr<const Situation>& situation, std::uint64_t seed) const {
        return situation == situation_ && seed == seed_;
    }
    [[nodiscard]] const Situation& situation() const { return *situation_; }
    [[nodiscard]] const Score& normal() const { return normal_; }

    PlanReport report(std::shared_ptr<const Plan> plan);
    /// These three need a plan that can be scored.
    Score score(const Plan& plan) { return scoreOf(*situation_, plan, assigner_.totals(situation_->timetable(plan))); }
    Assignment assign(const Timetable& timetable) { return assigner_.assign(timetable); }
    detail::Hazards hazardsOf(const Plan& plan);
    Assignment assignNormalService() { return assigner_.assignNormalService(); }

private:
    std::shared_ptr<const Situation> situation_;
    std::uint64_t seed_;
    PriorityList passengers_;
    Assigner assigner_;
    Score normal_;
    std::optional<detail::NormalDay> normalDay_;
};

}  // namespace turnback
