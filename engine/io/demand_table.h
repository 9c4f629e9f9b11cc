#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

struct DemandImport {
    std::vector<DemandRow> rows;
    /// What was read, moved and left out, a sentence each.
    std::vector<std::string> report;
};

/// Reads counts from a long table: origin, destination and passengers, with an hour or a time, and perhaps a date.
/// Without a header, the columns are told by their content. Stations go by code, source stop id or name. A count
/// for an hour is spread over that hour. Throws `InputError`.
DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario);

}  // namespace turnback
