#pragma once

#include <filesystem>
#include <span>

#include "engine/base/input_faults.h"
#include "engine/model/plan.h"
#include "engine/model/scenario.h"

/// Reads and writes `trains.csv` and `calls.csv`, which scenarios and plans both have.
namespace turnback {

namespace detail {

/// Adds the folder's trains to a scenario whose network has been read already.
void readPlannedTrains(const std::filesystem::path& folder, Scenario& scenario, InputFaults& faults);
void writePlannedTrains(const std::filesystem::path& folder, const Scenario& scenario);

}  // namespace detail

/// Throws `InputError` where the files make no sense. A plan that merely breaks a rule is read as it is.
Plan readPlanFolder(const std::filesystem::path& folder, const Scenario& scenario);
void writePlanFolder(const std::filesystem::path& folder, const Scenario& scenario, const Plan& plan);

}  // namespace turnback
