#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

struct DemandImport {
    std::vector<DemandRow> rows;
    /// Sentences for the user on what was read, moved and left out.
    std::vector<std::string> report;
    bool isSynthetic = false;
};

struct DemandOptions {
    enum class Side : std::uint8_t { Rows, Columns };

    /// The code list: a table with a row for each station, which holds every code and name that the station goes by. If
    /// this is empty, a file beside the counts with the word "code" in its name is used, provided there is only one.
    std::filesystem::path codes;
    /// Which side of a matrix has the origins. If this is unset, the matrix's corner cell or title has to say.
    std::optional<Side> origins;
    /// A table of `hour` and `share` by which counts for a whole day are spread over it. If this is empty, a made-up
    /// weekday with two peaks is used.
    std::filesystem::path profile;
};

/// Reads counts from a square matrix, or from a long table: origin, destination and passengers, perhaps with an hour
/// or a time, and a date. Without a header, the columns are told by their content. Stations go by code, source stop id
/// or name. A count for an hour or a day is spread over it. Throws `InputError`.
DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario);
DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario,
                               const DemandOptions& options);

}  // namespace turnback
