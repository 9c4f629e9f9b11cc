#include "engine/passengers/flows/flows.h"

#include "engine/passengers/journey_record.h"
#include "engine/passengers/realiser.h"

namespace turnback {
namespace {

Flows assignedFlows(const Scenario& scenario, Timetable timetable, const std::optional<detail::Outset>& outset,
                    const FlowOptions& options, const std::stop_token& stop) {
    PriorityList passengers(scenario, options.seed, options.rule.value_or(scenario.settings.priorityRule));
    Flows flows{.timetable = std::move(timetable), .unserved = passengers.unserved()};
    detail::Realiser realiser(scenario, std::move(passengers), flows.timetable, outset);
    flows.convergence = realiser.run(options.seed, options.fixedPoint(), stop);
    flows.assignment = realiser.assignment();
    flows.indicators = realiser.indicators();
    if (const std::vector<Journey>& journeys = flows.assignment.journeys; !journeys.empty() && journeys.front().usual)
        flows.usual = std::make_shared<Flows>(Flows{outset->timetable, realiser.usualAssignment()});
    return flows;
}

}  // namespace

std::string_view codeOf(PassengerModel model) {
    return std::array{"priority", "crowding", "on-board", "crowding-on-board", "simulation"}.at(
        static_cast<std::size_t>(model));
}

std::optional<FixedPointOptions> FlowOptions::fixedPoint() const {
    if (model == PassengerModel::Priority || model == PassengerModel::Simulation) return std::nullopt;
    return FixedPointOptions{model != PassengerModel::OnBoard, model != PassengerModel::Crowding, tolerance,
                             mostIterations.value_or(FixedPointOptions().mostIterations), damped};
}

Flows flowsOf(Simulation simulation, Timetable timetable) {
    detail::countRefusals(simulation.flows);
    return {std::move(timetable), std::move(simulation.flows), simulation.totals.unserved, {}, {}, simulation.totals};
}

Flows flowsOf(const Situation& situation, const Plan& plan, const FlowOptions& options, const std::stop_token& stop) {
    return options.model == PassengerModel::Simulation ? flowsOf(simulate(situation, plan), situation.timetable(plan))
                                                       : assignedFlows(situation.scenario(), situation.timetable(plan),
                                                                       detail::outsetOf(situation), options, stop);
}

Flows normalFlowsOf(const Scenario& scenario, const FlowOptions& options, const std::stop_token& stop) {
    return options.model == PassengerModel::Simulation
               ? flowsOf(simulate(scenario, {}), scenario.plannedTimetable())
               : assignedFlows(scenario, scenario.plannedTimetable(), detail::outsetOf(scenario), options, stop);
}

}  // namespace turnback
