#pragma once

#include <filesystem>
#include <span>

#include "engine/passengers/flows/flows.h"
#include "engine/passengers/realisations.h"

namespace turnback {

/// Writes the files of `writeAssignment`, and also `stops.csv`, `pairs.csv`, `stations_over_time.csv` and
/// `left_behind.csv`. Flows that continue usual journeys get `usual-journeys.csv`, and those from a fixed point
/// `gaps.csv`.
void writeFlows(const std::filesystem::path& folder, const Scenario& scenario, const Flows& flows);

/// Writes `realisations.csv`, `spread_by_pair.csv` and `spread_by_row.csv`. Each has rows for all the given rules.
void writeRealisations(const std::filesystem::path& folder, const Scenario& scenario,
                       std::span<const Realisations> rules);

}  // namespace turnback
