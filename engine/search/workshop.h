#pragma once

#include <memory>
#include <optional>

#include "engine/measures/retiming.h"
#include "engine/search/session.h"

namespace turnback::detail {

inline constexpr Seconds kLongestHoldForConnection = minutes(10);

/// What the default search decides. Times that follow from the decisions are left to `retime`, so undoing a
/// measure also undoes its knock-on.
struct Orders {
    Plan wishes;
    Precedence precedence;
    bool operator==(const Orders&) const = default;
};

struct Solution : ScoredPlan {
    Orders orders;
    /// Of the plan's timetable. Empty for a planned train that is not touched.
    Loads loads;
};

using SolutionPointer = std::shared_ptr<const Solution>;

/// Turns orders into checked, scored plans.
class Workshop {
public:
    Workshop(const Session& session, Evaluator& evaluator)
        : situation_(session.situation),
          reach_(session.reach),
          constraints_(session.constraints),
          evaluator_(evaluator) {}

    /// Holds the orders to the locks and bans, and returns the plan that they come to, if it obeys the rules.
    [[nodiscard]] std::optional<Plan> draft(Orders& orders) const;
    /// The same, once the orders have lost what no longer has to do with the disruption: holds of other trains
    /// whose connection is gone, and extras that would set out after it is over.
    [[nodiscard]] std::optional<Plan> draftWithinReach(Orders& orders) const;
    /// Scores a draft. Extras then lose the legs at their ends on which nobody rides.
    SolutionPointer finish(Orders orders, Plan plan);
    /// Null if the orders come to no lawful plan.
    SolutionPointer build(Orders orders);

private:
    [[nodiscard]] bool waitsForNobody(const Train& wish, const Plan& timed) const;
    bool trimEmptyRuns(Plan& wishes, const Plan& scored) const;
    [[nodiscard]] Loads loadsOf(const Plan& scored) const;

    const Situation& situation_;
    const Reach& reach_;
    const Constraints& constraints_;
    Evaluator& evaluator_;
};

}  // namespace turnback::detail
