#pragma once

#include <array>
#include <optional>
#include <stop_token>
#include <string_view>

#include "engine/passengers/fixed_point.h"
#include "engine/passengers/indicators.h"
#include "engine/passengers/simulation/simulation.h"

namespace turnback {

enum class PassengerModel : std::uint8_t {
    /// The objectives' own: one assignment in priority order.
    Priority,
    /// The three fixed points.
    Crowding,
    OnBoard,
    CrowdingAndOnBoard,
    Simulation
};

inline constexpr std::array kPassengerModels{PassengerModel::Priority, PassengerModel::Crowding,
                                             PassengerModel::OnBoard, PassengerModel::CrowdingAndOnBoard,
                                             PassengerModel::Simulation};

/// As commands and files name it.
std::string_view codeOf(PassengerModel model);

struct FlowOptions {
    PassengerModel model = PassengerModel::Priority;
    /// Unset: the scenario's. The simulation needs neither a rule nor a seed.
    std::optional<PriorityRule> rule;
    std::uint64_t seed = 1;
    /// For the fixed points; unset as in `FixedPointOptions`.
    std::optional<double> tolerance;
    std::optional<int> mostIterations;
    bool damped = true;

    /// Unset if the model is no fixed point.
    [[nodiscard]] std::optional<FixedPointOptions> fixedPoint() const;
    bool operator==(const FlowOptions&) const = default;
};

/// Where one model puts the passengers on one timetable. It points into a scenario and a plan, which must outlive it.
struct Flows {
    Timetable timetable;
    Assignment assignment;
    /// Passengers whom the planned timetable cannot carry under this model, and who are left out.
    double unserved = 0;

    /// Each is set for the models that have it.
    std::optional<Indicators> indicators;
    std::optional<Convergence> convergence;
    std::optional<SimulationTotals> simulated;
};

/// The plan must be one that can be scored. A stop request cuts a fixed point short.
Flows flowsOf(const Situation& situation, const Plan& plan, const FlowOptions& options,
              const std::stop_token& stop = {});
/// The planned timetable, of which no change is ever announced.
Flows normalFlowsOf(const Scenario& scenario, const FlowOptions& options, const std::stop_token& stop = {});
/// `timetable` is the one that ran.
Flows flowsOf(Simulation simulation, Timetable timetable);

}  // namespace turnback
