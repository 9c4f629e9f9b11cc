#pragma once

#include <stdexcept>

#include "engine/exact/proof.h"
#include "engine/search/search.h"

/// The exact model of Binder (2017), chapter 3, delays, ends, cancels and reroutes trains, and adds emergency trains.
/// The functions below throw this error if the model would be too large. They also throw `std::invalid_argument` if a
/// plan is in force, and `std::runtime_error` if a solver is missing or breaks down.
namespace turnback {

class ModelTooLarge : public std::runtime_error {
public:
    ModelTooLarge()
        : std::runtime_error(
              "the exact model would be too large. Choose a shorter window, a coarser step, only the affected trains, "
              "or no emergency trains.") {}
};

struct ExactOptions {
    /// The spacing of the time grid on which trains may leave.
    Seconds step = minutes(5);
    /// The end of the window in which trains may be changed or added. Unset: the all-clear.
    std::optional<Time> until;
    /// With `Affected`, only trains that meet a disruption may change.
    Scope scope = Scope::All;
    /// Whether every train that may change may also leave its route. Otherwise only those that meet a disruption may.
    bool reroutesAll = false;
    /// The most emergency trains that may start from each yard. Their total is also limited by the lines' reserves.
    int emergencyTrains = 1;

    /// The last step of the ε-constraint procedure to be taken, from 1 to 3. `Proof::step` says what each minimises.
    int lastStep = 3;
    /// The factors ε that cap the passenger cost and the deviation both run from 1 to `mostEpsilon`, in steps of
    /// `epsilonStep`.
    double mostEpsilon = 2;
    double epsilonStep = 0.1;
    /// A point within this share of its bound counts as proven.
    double gap = 0.0001;
    double seconds = 600;
    Solver solver = Solver::Automatic;
    /// Seeds the search that gives the first plans, and the passengers' priority order when the points are scored.
    std::uint64_t seed = 1;
};

struct ModelSize {
    std::size_t freeTrains = 0;
    int emergencyTrains = 0;
    std::size_t groups = 0;
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::size_t integers = 0;
};

/// The size of the integer program of step 1, before the prover narrows it down for the solver.
ModelSize sizeOfExactModel(const Situation& situation, const ExactOptions& options);

enum class ModelFormat : std::uint8_t { Lp, Mps };
/// The integer program of step 1 as text for another solver. It has every journey that is cheaper than opting out, so
/// its optimum is that of the whole model.
std::string exportExactModel(const Situation& situation, const ExactOptions& options, ModelFormat format);

struct ExactPoint {
    /// Scored like any other plan, with passengers who choose for themselves.
    std::shared_ptr<const ScoredPlan> plan;
    Proof proof;
};

struct ExactResult {
    /// None dominates another in the model's objectives. The best for passengers comes first.
    std::vector<ExactPoint> points;
    /// The score of the planned timetable, undisrupted.
    Score normal;
    /// No plan of the model has a lower passenger cost.
    double passengerBound = 0;
    /// How many problems of the ε grid have been worked on, how many of them are proven, and how many there are in all.
    int solved = 0;
    int proven = 0;
    int problems = 0;
    double seconds = 0;
};

/// Finds points of the Pareto front by the ε-constraint procedure: it minimises one objective at a time, under a grid
/// of caps on the others. `listener` is called after each problem. A stop request keeps the points found so far.
ExactResult solveExactly(const Situation& situation, const ExactOptions& options, const std::stop_token& stop = {},
                         const std::function<void(const ExactResult&)>& listener = {});

struct TimetableBrief {
    /// The designed trains make all their departures between `from` and `until`.
    Time from;
    Time until;
    int trainsFromEachYard = 5;
    int capacity = 400;
};

struct DesignedTimetable {
    /// The given scenario with the designed trains in place of its own, and with no disruption.
    Scenario scenario;
    /// What is proven of steps 0 and 0b, which find the least passenger cost, and then the least operating cost that
    /// keeps it.
    Proof passengers;
    Proof operating;
};

/// Designs a timetable from nothing for the scenario's demand, with trains that run from yard to yard. Opting out costs
/// the window's length, unless the scenario sets its cost. Only the options' step, gap, seconds and solver are used.
DesignedTimetable designTimetable(const Scenario& scenario, const TimetableBrief& brief, const ExactOptions& options,
                                  const std::stop_token& stop = {});

}  // namespace turnback
