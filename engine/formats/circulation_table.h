#pragma once

#include <filesystem>

#include "engine/formats/text_table.h"
#include "engine/model/plan.h"
#include "engine/model/scenario.h"

namespace turnback::detail {

/// Returns a row for each stint, and a row without a train for each unit that only stands by.
TextRows circulationRows(const Network& network, const Circulation& circulation);
void readCirculationRow(const CsvReader& csv, const Network& network, Circulation& circulation);

/// Reads a plan's duties. Any file of this name marks a plan as circulated, so it may come from another program and
/// lack our columns; the result is then empty.
Circulation readPlanCirculation(const std::filesystem::path& file, const Network& network, InputFaults& faults);
/// Throws `InputError` if the folder is a scenario's `fleet` folder, where writing a plan would replace the scenario's
/// own `circulation.csv`.
void protectFleet(const std::filesystem::path& folder);
/// Writes the plan's duties, or removes the file if the plan has none and is not circulated. A file from another
/// program is left alone unless the plan has duties to put in its place.
void writePlanCirculation(const std::filesystem::path& file, const Scenario& scenario, const Plan& plan);

}  // namespace turnback::detail
