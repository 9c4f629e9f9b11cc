#pragma once

#include <QString>

#include "engine/flows/delays.h"
#include "engine/flows/station_flows.h"
#include "engine/flows/train_flows.h"
#include "engine/search/plan_report.h"

namespace turnback::ui {

/// One plan and normal service under one passenger model, with all that the workspace's views derive from them.
struct FlowStudy {
    struct Side {
        Flows flows;
        IdVector<StationId, StationFlows> stations;
        std::map<Trip, TripFlow> trips;
        /// These two are the simulation's, whatever the model.
        SimulationTotals simulated;
        Overdue overdue;
    };

    /// The report must have a score.
    FlowStudy(std::shared_ptr<const PlanReport> ofReport, const FlowOptions& withOptions, const std::stop_token& stop);

    [[nodiscard]] const Situation& situation() const { return *report->situation; }
    [[nodiscard]] QString nameOf(StationId station) const;
    /// Whether the plan is normal service itself.
    [[nodiscard]] bool isNormal() const { return report->plan->trains.empty(); }
    /// What a minute of delay is under this model.
    [[nodiscard]] QString meaningOfDelay() const;

    std::shared_ptr<const PlanReport> report;
    FlowOptions options;
    Side plan;
    Side normal;
    std::vector<PeakLoad> fullest;
    /// From the first departure to the last arrival.
    Time first;
    Time last;
};

}  // namespace turnback::ui
