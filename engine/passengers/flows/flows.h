#pragma once

#include <array>
#include <memory>
#include <optional>
#include <stop_token>
#include <string_view>

#include "engine/passengers/fixed_point.h"
#include "engine/passengers/indicators.h"
#include "engine/passengers/simulation/simulation.h"

namespace turnback {

enum class PassengerModel : std::uint8_t {
    /// One assignment in priority order. This is the model by which plans are scored.
    Priority,
    /// These three repeat the assignment until it reaches a fixed point (see `FixedPointOptions`).
    Crowding,
    OnBoard,
    CrowdingAndOnBoard,
    Simulation
};

inline constexpr std::array kPassengerModels{PassengerModel::Priority, PassengerModel::Crowding,
                                             PassengerModel::OnBoard, PassengerModel::CrowdingAndOnBoard,
                                             PassengerModel::Simulation};

/// The model's name in commands and files.
std::string_view codeOf(PassengerModel model);

struct FlowOptions {
    PassengerModel model = PassengerModel::Priority;
    /// If this is unset, the scenario's rule is used. The simulation needs neither a rule nor a seed.
    std::optional<PriorityRule> rule;
    std::uint64_t seed = 1;
    /// These three apply to the fixed-point models. An unset one takes the default of `FixedPointOptions`.
    std::optional<double> tolerance;
    std::optional<int> mostIterations;
    bool damped = true;

    /// The result is unset if the model does not iterate to a fixed point.
    [[nodiscard]] std::optional<FixedPointOptions> fixedPoint() const;
    bool operator==(const FlowOptions&) const = default;
};

/// Where one model puts the passengers on one timetable. It points into a scenario and a plan, which must outlive it.
struct Flows {
    Timetable timetable;
    Assignment assignment;
    /// Passengers whom the planned timetable cannot carry under this model, and who are left out.
    double unserved = 0;

    /// Which of these are set depends on the model: `indicators` for all but the simulation, `convergence` for the
    /// fixed points, and `simulated` for the simulation.
    std::optional<Indicators> indicators;
    std::optional<Convergence> convergence;
    std::optional<SimulationTotals> simulated;
    /// The journeys that these continue (see `Journey::usual`), with their timetable. It is null with foresight and in
    /// the simulation.
    std::shared_ptr<const Flows> usual;
};

/// The plan must be one that can be scored. A stop request cuts a fixed point short.
Flows flowsOf(const Situation& situation, const Plan& plan, const FlowOptions& options,
              const std::stop_token& stop = {});
/// The flows of normal service, in which the planned timetable runs undisrupted.
Flows normalFlowsOf(const Scenario& scenario, const FlowOptions& options, const std::stop_token& stop = {});
/// Wraps the result of a simulation. `timetable` must be the one that ran in it. A passenger whom several trains have
/// left behind counts as refused only by the first.
Flows flowsOf(Simulation simulation, Timetable timetable);

}  // namespace turnback
