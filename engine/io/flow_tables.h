#pragma once

#include <filesystem>
#include <span>

#include "engine/flows/flows.h"
#include "engine/passengers/realisations.h"

namespace turnback {

/// What `writeAssignment` writes, and `stops.csv`, `pairs.csv`, `stations_over_time.csv` and for a fixed point
/// `gaps.csv`.
void writeFlows(const std::filesystem::path& folder, const Scenario& scenario, const Flows& flows);

/// `realisations.csv`, `spread_by_pair.csv` and `spread_by_row.csv`, each with the rows of all the rules.
void writeRealisations(const std::filesystem::path& folder, const Scenario& scenario,
                       std::span<const Realisations> rules);

}  // namespace turnback
