#pragma once

#include <filesystem>

#include "engine/replay/incident.h"

namespace turnback {

struct HistoryOptions {
    /// Tables of station coordinates and of neighbouring stations, which help to place incidents at stations that the
    /// network leaves out. Either path may be empty.
    std::filesystem::path stations;
    std::filesystem::path neighbours;
    /// The tracks that an incident is assumed to leave open where the log does not say.
    int tracksLeft = 0;
};

struct HistoryImport {
    struct Unplaced {
        std::string id;
        std::size_t line = 0;
        /// Where the incident was, in the log's own words.
        std::string place;
        std::string reason;
    };

    /// The incidents that could be placed, in the log's order.
    std::vector<Incident> incidents;
    std::vector<Unplaced> unplaced;
    /// Sentences for the user on what was read, assumed and left out.
    std::vector<std::string> report;
};

/// Reads a disruption log: either the Dutch one that Rijden de Treinen publishes, or a plain table with `from`, `to`,
/// `start` and `end`. Throws `InputError`.
HistoryImport importHistory(const std::filesystem::path& log, const Scenario& scenario,
                            const HistoryOptions& options = {});

/// Writes a table of disruptions for each incident, named after its id, and `report.txt`, which lists the incidents
/// that were placed and those that were left out.
void writeHistory(const std::filesystem::path& folder, const Network& network, const HistoryImport& history);

}  // namespace turnback
