#pragma once

#include <array>
#include <map>

#include "engine/evaluation/plan_report.h"
#include "engine/model/od_pair.h"
#include "engine/passengers/simulation/simulation.h"

namespace turnback {

inline constexpr std::array kDelayBands{minutes(15), minutes(30), minutes(60)};
inline constexpr std::array kOverruns{minutes(30), minutes(60)};

/// How a plan fares if the disruptions last longer than expected. The news comes only when the first of them was due to
/// end, and nobody plans again: trains queue, and end where they reach the delay limit.
struct Overrun {
    Score score;
    /// The number of trains that the overrun cancels or cuts shorter than the plan itself does.
    int furtherTrainsCut = 0;
};

/// One plan's column in a comparison.
struct PlanProfile {
    Score score;
    std::size_t conflicts = 0;
    std::vector<Measure> measures;
    /// Planned trains that leave some call late.
    int delayedTrains = 0;
    /// Passengers who travel, but arrive more than each of `kDelayBands` later than in normal service.
    std::array<double, kDelayBands.size()> delayedPassengers{};
    /// The total cost, in minutes, of the passengers of each origin and destination.
    std::map<OdPair, double> costByTrip;
    /// There is an entry for each of `kOverruns`, which is unset if retiming gives no lawful timetable.
    std::array<std::optional<Overrun>, kOverruns.size()> overruns;
    /// A second opinion from the simulation, in which passengers have no foresight and share the room on a train with
    /// the others who wait for it.
    SimulationTotals simulated;
};

/// A measure that some of the plans have and others lack.
struct MeasureDifference {
    Measure measure;
    std::vector<bool> inPlan;
};

/// An origin and destination whose passengers fare differently under the plans.
struct OdPairDifference {
    OdPair trip;
    double passengers = 0;
    /// For each plan, its passenger minutes less the first plan's.
    std::vector<double> againstFirst;
};

struct Comparison {
    Score normal;
    std::vector<PlanProfile> profiles;
    /// The measures are in order of time.
    std::vector<MeasureDifference> measures;
    /// The pair with the largest difference between the plans comes first.
    std::vector<OdPairDifference> trips;
};

/// One line of a comparison's figures, with a value for each plan.
struct ComparedFigure {
    std::string name;
    std::vector<double> values;
};

/// Every plan must be one that can be scored.
Comparison compare(Reporter& reporter, const std::vector<const Plan*>& plans);

/// The comparison's counts of passengers, trains and conflicts. In each of them, less means a better or a simpler plan.
std::vector<ComparedFigure> countsOf(const Comparison& comparison);

/// The comparison's figures from the simulation. In each of them, less is better.
std::vector<ComparedFigure> simulatedFiguresOf(const Comparison& comparison);

}  // namespace turnback
