#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/playbook/playbook.h"
#include "engine/replay/exercise.h"
#include "engine/search/search.h"
#include "engine/store/desk.h"

namespace turnback {

/// One search and what it found, with the circumstances that its figures hold for.
struct SearchRun {
    /// When the search began, in UTC, as in "2026-03-31T07:30:00Z".
    std::string started;
    std::vector<Disruption> disruptions;
    Settings settings;
    /// When re-planning, the time of the decision and the plan in force until then. The time is unset for a first
    /// decision.
    std::optional<Time> replannedAt;
    Plan inForce;
    SearchOptions options;
    SearchResult result;
    /// The scenario's demand has been replaced since, so the passengers' figures no longer hold.
    bool outdated = false;

    bool operator==(const SearchRun& other) const;
};

/// The plan that has run up to the time of a later decision.
struct PlanInForce {
    Plan plan;
    Time until;
    bool operator==(const PlanInForce&) const = default;
};

/// Returns nothing if the situation is a first decision, before which only the planned timetable has run.
std::optional<PlanInForce> planInForceOf(const Situation& situation);

struct Project;

/// A scenario that is not the one in use, with all the work on it. It holds no further scenarios itself.
struct OtherScenario {
    /// Never null.
    std::shared_ptr<const Project> project;
    bool operator==(const OtherScenario& other) const;
};

/// Everything that a `.turnback` file holds.
struct Project {
    /// The scenario in use. Every other member except `others` belongs to it.
    Scenario scenario;
    /// The searches made so far, oldest first.
    std::vector<SearchRun> runs;
    Desk desk;
    std::optional<PlanInForce> inForce;
    Training training;
    std::vector<OtherScenario> others;
    Playbook playbook;

    void replaceDemand(std::vector<DemandRow> demand);
    bool operator==(const Project&) const = default;
};

/// The record of a search that has just ended.
SearchRun recordRun(const Situation& situation, const SearchOptions& options, SearchResult result);

/// The situation that a run answered.
Situation situationOf(Scenario scenario, const SearchRun& run);

}  // namespace turnback
