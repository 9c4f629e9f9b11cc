#pragma once

#include <filesystem>
#include <vector>

#include "engine/model/scenario.h"

/// All functions in this header throw `InputError`.
namespace turnback {

/// Chooses which optional files are read or written. A caller that is about to replace some of them leaves them out, so
/// that faults in them do not stop it.
struct ScenarioParts {
    bool demand = true;
    bool disruptions = true;
    /// Even when this is false, writing replaces the fleet's connections and circulation, because they name trains.
    bool fleet = true;
    bool blocks = true;
};

Scenario readScenarioFolder(const std::filesystem::path& folder, ScenarioParts parts = {});
void writeScenarioFolder(const std::filesystem::path& folder, const Scenario& scenario, ScenarioParts parts = {});

std::vector<Disruption> readDisruptions(const std::filesystem::path& file, const Network& network);
void writeDisruptions(const std::filesystem::path& file, const Network& network,
                      const std::vector<Disruption>& disruptions);
void writeDemand(const std::filesystem::path& file, const Scenario& scenario);

}  // namespace turnback
