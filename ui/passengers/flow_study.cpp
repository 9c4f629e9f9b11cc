#include "ui/passengers/flow_study.h"

#include "ui/common/text.h"

namespace turnback::ui {
namespace {

FlowStudy::Side sideOf(const Scenario& scenario, Simulation simulation, const Timetable& timetable,
                       std::optional<Flows> assigned) {
    FlowStudy::Side side{.simulated = simulation.totals, .overdue = overdueOf(scenario, simulation)};
    side.flows = assigned ? std::move(*assigned) : flowsOf(std::move(simulation), timetable);
    side.stations = stationFlowsOf(scenario, side.flows);
    side.crowds = detail::crowdsOf(scenario, side.flows);
    side.atHome = detail::waitingAtHomeOf(scenario, side.flows);
    side.trips = odFlowsOf(scenario, side.flows);
    return side;
}

}  // namespace

FlowStudy::FlowStudy(std::shared_ptr<const PlanReport> ofReport, const FlowOptions& withOptions,
                     const std::stop_token& stop)
    : report(std::move(ofReport)), options(withOptions), first(kLatestTime) {
    const Scenario& scenario = situation().scenario();
    const bool assigns = options.model != PassengerModel::Simulation;
    plan = sideOf(scenario, simulate(situation(), *report->plan), report->timetable,
                  assigns ? std::optional(flowsOf(situation(), *report->plan, options, stop)) : std::nullopt);
    normal = isNormal() && situation().inForce().trains.empty()
                 ? plan
                 : sideOf(scenario, simulate(scenario, {}), scenario.plannedTimetable(),
                          assigns ? std::optional(normalFlowsOf(scenario, options, stop)) : std::nullopt);
    fullest = fullestTrains(plan.flows);
    leftBehind = detail::leftBehindIn(scenario, plan.flows);
    for (const Side* side : {&plan, &normal}) {
        for (const Train* train : side->flows.timetable) {
            first = std::min(first, train->calls.front().departure);
            last = std::max(last, train->calls.back().arrival);
        }
    }
    first = std::min(first, last);
}

QString FlowStudy::nameOf(StationId station) const {
    return qt(situation().network()[station].label());
}

QString FlowStudy::meaningOfDelay() const {
    return options.model == PassengerModel::Simulation
               ? "Minutes of late arrival, against the planned timetable with room on every train. Those who give up "
                 "count until their deadline."
               : "Weighted minutes beyond the best journey in the planned timetable with room on every train. Giving "
                 "up counts at its cost.";
}

}  // namespace turnback::ui
