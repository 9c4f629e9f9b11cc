#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

struct DemandImport {
    std::vector<DemandRow> rows;
    /// What was read, moved and left out, a sentence each.
    std::vector<std::string> report;
    bool isSynthetic = false;
};

struct DemandOptions {
    enum class Side : std::uint8_t { Rows, Columns };

    /// A table with a row for each station, and in it every code and name that the station goes by. Empty: the one
    /// beside the counts with "code" as a word of its name, if there is just one.
    std::filesystem::path codes;
    /// Of a matrix. Unset: its corner or title has to say.
    std::optional<Side> origins;
    /// A table of `hour` and `share`, for counts of a whole day. Empty: a weekday with two peaks.
    std::filesystem::path profile;
};

/// Reads counts from a square matrix, or from a long table: origin, destination and passengers, perhaps with an hour
/// or a time, and a date. Without a header, the columns are told by their content. Stations go by code, source stop id
/// or name. A count for an hour or a day is spread over it. Throws `InputError`.
DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario);
DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario,
                               const DemandOptions& options);

}  // namespace turnback
