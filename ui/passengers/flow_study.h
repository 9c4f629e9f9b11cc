#pragma once

#include <QString>

#include "engine/evaluation/plan_report.h"
#include "engine/passengers/flows/delays.h"
#include "engine/passengers/flows/left_behind.h"
#include "engine/passengers/flows/station_flows.h"
#include "engine/passengers/flows/train_flows.h"

namespace turnback::ui {

/// One plan and normal service under one passenger model, with all that the workspace's views derive from them.
struct FlowStudy {
    struct Side {
        Flows flows;
        IdVector<StationId, StationFlows> stations;
        IdVector<StationId, DayCurve> crowds;
        IdVector<StationId, DayCurve> atHome;
        std::map<OdPair, OdFlow> trips;
        /// These two always come from the simulation, whichever model gave `flows`.
        SimulationTotals simulated;
        Overdue overdue;
    };

    /// The report must have a score.
    FlowStudy(std::shared_ptr<const PlanReport> ofReport, const FlowOptions& withOptions, const std::stop_token& stop);

    [[nodiscard]] const Situation& situation() const { return *report->situation; }
    [[nodiscard]] QString nameOf(StationId station) const;
    /// Whether the plan is normal service itself.
    [[nodiscard]] bool isNormal() const { return report->plan->trains.empty(); }
    /// Returns a text for tool tips that says how this model measures delay.
    [[nodiscard]] QString meaningOfDelay() const;

    std::shared_ptr<const PlanReport> report;
    FlowOptions options;
    Side plan;
    Side normal;
    std::vector<PeakLoad> fullest;
    std::vector<detail::LeftBehind> leftBehind;
    /// The first departure and the last arrival of any train, in the plan or in normal service.
    Time first;
    Time last;
};

}  // namespace turnback::ui
