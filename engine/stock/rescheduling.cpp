#include <cmath>

#include "engine/stock/duties.h"
#include "engine/stock/steps.h"

namespace turnback {

using namespace detail::stock;

StockResult rescheduleStock(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                            const StockOptions& options) {
    const Effort effort{options.solver, detail::Deadline(options.seconds, options.stop), options.gap.value_or(0.001)};
    const FleetRules rules(situation.scenario(), fleet.fleet);
    const Circulation soFar = unitsAtHandFor(situation, fleet, plan, options);
    const StockDay before(situation, rules, situation.inForce(), soFar);
    const Plan bare = withoutCirculation(situation, plan);
    const LegFigures wanted = seatsWanted(situation, fleet, bare);
    const StockPenalties& penalties = fleet.fleet.penalties;
    const Problem problem = reschedulingProblem(situation, rules, bare, before, penalties,
                                                missingSeats(situation, wanted, penalties.missingSeatKilometre));
    auto [solution, result] = solveAsAsked(problem, options, effort);
    result.plan = withCirculation(situation, fleet.fleet, bare, dutiesOf(problem, solution));
    result.seconds = effort.deadline.secondsGone();
    return std::move(result);
}

Shortage shortageOf(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                    const StockOptions& options) {
    // Only trips without a unit count. Shunting keeps a trace of cost, since column generation is slow to settle when
    // all transitions tie.
    constexpr StockPenalties kOnlyUnits{1, 0, 0, 1e-5, 1e-6, 1e-6, 0, 0};
    const Effort effort{options.solver, detail::Deadline(options.seconds, options.stop), 0, 0.4};
    const FleetRules rules(situation.scenario(), fleet.fleet);
    const Circulation soFar = unitsAtHandFor(situation, fleet, plan, options);
    const StockDay before(situation, rules, situation.inForce(), soFar);
    const Problem problem = reschedulingProblem(situation, rules, plan, before, kOnlyUnits,
                                                [](const Train&, std::size_t, const Composition&) { return 0.0; });
    const Solution solution = solveByCompositions(problem, effort);
    const int most = problem.tripsWithoutUnit(solution.choice);
    return {std::clamp(static_cast<int>(std::ceil(solution.bound - 0.5)), 0, most), most};
}

}  // namespace turnback
