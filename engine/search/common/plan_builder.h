#pragma once

#include <memory>
#include <optional>

#include "engine/dispatch/retiming.h"
#include "engine/search/common/candidate.h"
#include "engine/search/common/session.h"

namespace turnback::detail {

inline constexpr Seconds kLongestHoldForConnection = minutes(10);

/// What the train-by-train search decides. The times that follow from the decisions are left to `retime`, so undoing a
/// measure also undoes its knock-on delays.
struct Decisions {
    Plan requested;
    Precedence precedence;
    SetPolicy sets;
    bool operator==(const Decisions&) const = default;
};

struct Solution : Candidate {
    Decisions decisions;
    /// The loads in the order of the plan's timetable. They are empty for a planned train that runs as planned and is
    /// not among `Reach::touched`.
    Loads loads;
};

using SolutionPointer = std::shared_ptr<const Solution>;

/// Turns decisions into checked, scored plans.
class PlanBuilder {
public:
    PlanBuilder(const Session& session, Evaluator& evaluator)
        : situation_(session.situation),
          reach_(session.reach),
          constraints_(session.constraints),
          evaluator_(evaluator) {}

    /// Imposes the locks and bans on the decisions, and retimes them. The result is unset if it breaks a rule, a lock
    /// or a ban.
    [[nodiscard]] std::optional<Plan> draft(Decisions& decisions) const;
    /// Does the same, but first drops the decisions that no longer have to do with the disruption. Those are holds of
    /// untouched trains whose connection is gone, and extras that would set out after `Reach::horizon`.
    [[nodiscard]] std::optional<Plan> draftWithinReach(Decisions& decisions) const;
    /// Takes a plan that has its times already, without retiming it. The result is unset if it breaks a rule, a lock or
    /// a ban.
    [[nodiscard]] std::optional<Plan> asItStands(Plan timed) const;
    /// Scores a draft. If extras have legs at their ends on which nobody rides, it trims those and scores the plan
    /// again.
    SolutionPointer finish(Decisions decisions, Plan plan);
    /// Drafts and finishes in one step. The result is null if the decisions give no lawful plan.
    SolutionPointer build(Decisions decisions);

private:
    [[nodiscard]] bool admits(const Plan& plan) const;
    [[nodiscard]] bool waitsForNobody(const Train& wanted, const Plan& timed) const;
    bool trimUnusedLegs(Plan& requested, const Plan& scored) const;
    [[nodiscard]] Loads loadsOf(const Plan& scored) const;

    const Situation& situation_;
    const Reach& reach_;
    const Constraints& constraints_;
    Evaluator& evaluator_;
};

}  // namespace turnback::detail
