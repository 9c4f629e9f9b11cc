#pragma once

#include <stop_token>

#include "engine/mip/solver.h"
#include "engine/model/situation.h"

/// Rolling stock is planned and rescheduled by the two models of Haahr et al. (2015). The functions below throw
/// `std::runtime_error` if a solver is missing or breaks down, or if the fleet's rules cannot be worked with.
namespace turnback {

enum class StockMethod : std::uint8_t {
    /// The path model if any unit has a restriction, and otherwise the Composition Model.
    Automatic,
    Composition,
    Paths
};

struct StockOptions {
    StockMethod method = StockMethod::Automatic;
    /// The solver for the Composition Model. The path model always uses GLPK, since it needs the duals.
    Solver solver = Solver::Automatic;
    double seconds = 60;
    /// How near to the bound is near enough, as a share. Unset: 1 % for planning and 0.1 % for rescheduling.
    std::optional<double> gap;
    std::stop_token stop;
};

struct StockResult {
    /// The plan with its circulation, and with the capacities that follow from it.
    Plan plan;
    StockMethod method = StockMethod::Composition;
    SolveStatus status = SolveStatus::Optimal;
    /// The cost of the circulation from `now` on. Trips that have left do not count.
    double objective = 0;
    double bound = 0;
    double seconds = 0;

    [[nodiscard]] double gap() const { return objective > 0 ? (objective - bound) / objective : 0; }
};

/// A fleet with nothing left open: it has types, workings for all trains, and a circulation that fits the timetable.
struct WorkingFleet {
    Fleet fleet;
    /// Whether the whole fleet was made up from the trains' capacities, because the scenario has no unit types.
    bool isInferred = false;
    /// What was made up or set aside, a sentence each.
    std::vector<std::string> remarks;
};

/// Completes the scenario's fleet. If it has unit types but no circulation that fits, this plans one, which takes time.
WorkingFleet workingFleet(const Scenario& scenario, const StockOptions& options = {});

/// The scenario before its first train has left, and without disruptions.
Situation wholeDay(Scenario scenario);

/// The fleet's circulation as a plan for `wholeDay`.
Plan plannedDay(const Situation& day, const WorkingFleet& fleet);

struct PlannedStock {
    WorkingFleet fleet;
    /// The plan in this result is for the situation that `wholeDay` gives.
    StockResult result;
    /// The total length of the fleet that the first step found, and a lower bound on it. They are in carriages or
    /// metres, and leave out the reserves. Both are 0 if the depots already fix the number of units.
    int fleetSize = 0;
    int leastFleetSize = 0;
};

/// Plans the day in two steps. The first finds the smallest fleet that seats the passengers, as far as the depots leave
/// its size open. The second finds that fleet's best circulation.
PlannedStock planStock(const Scenario& scenario, const StockOptions& options = {});

/// The best circulation of the plan from the situation's `now` on. The plan must be one that can be scored.
StockResult rescheduleStock(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                            const StockOptions& options = {});

/// How many trips stay without a unit, whatever is done. The plan can be run if `most` is 0.
struct Shortage {
    /// A lower and an upper bound on that number. They differ only if time ran out.
    int least = 0;
    int most = 0;
};

Shortage shortageOf(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                    const StockOptions& options = {});

}  // namespace turnback
