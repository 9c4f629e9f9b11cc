#pragma once

#include <array>
#include <map>

#include "engine/model/trip.h"
#include "engine/passengers/simulation/simulation.h"
#include "engine/search/plan_report.h"

namespace turnback {

inline constexpr std::array kDelayBands{minutes(15), minutes(30), minutes(60)};
inline constexpr std::array kOverruns{minutes(30), minutes(60)};

/// How a plan fares if every disruption lasts longer, that is learnt only when the first was to end, and nobody
/// plans again: trains queue, and end at the delay limit.
struct Overrun {
    Score score;
    /// Beyond those of the plan itself.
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
    /// In minutes, over all passengers of each origin and destination.
    std::map<Trip, double> costByTrip;
    /// For each of `kOverruns`; unset where no lawful timetable follows.
    std::array<std::optional<Overrun>, kOverruns.size()> overruns;
    /// The second verdict: passengers have no foresight, and share the room on each platform.
    SimulationTotals simulated;
};

/// A measure that some of the plans have and others lack.
struct MeasureDifference {
    Measure measure;
    std::vector<bool> inPlan;
};

/// An origin and destination whose passengers fare differently under the plans.
struct TripDifference {
    Trip trip;
    double passengers = 0;
    /// For each plan, its passenger minutes less the first plan's.
    std::vector<double> againstFirst;
};

struct Comparison {
    Score normal;
    std::vector<PlanProfile> profiles;
    /// By time.
    std::vector<MeasureDifference> measures;
    /// The largest difference first.
    std::vector<TripDifference> trips;
};

/// One line of a comparison's figures, with a value for each plan.
struct ComparedFigure {
    std::string name;
    std::vector<double> values;
};

/// Every plan must be one that can be scored.
Comparison compare(Reporter& reporter, const std::vector<const Plan*>& plans);

/// The counts of passengers, trains and conflicts; in all of them, less is better or plainer.
std::vector<ComparedFigure> countsOf(const Comparison& comparison);

/// The simulation's verdict; less is better.
std::vector<ComparedFigure> simulatedFiguresOf(const Comparison& comparison);

}  // namespace turnback
