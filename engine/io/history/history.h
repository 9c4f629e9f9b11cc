#pragma once

#include <filesystem>

#include "engine/replay/incident.h"

namespace turnback {

struct HistoryOptions {
    /// Both help to place incidents at stations that the network leaves out. Empty: not given.
    std::filesystem::path stations;
    std::filesystem::path neighbours;
    /// Assumed where the log does not say.
    int tracksLeft = 0;
};

struct HistoryImport {
    struct Unplaced {
        std::string id;
        std::size_t line = 0;
        /// In the log's words.
        std::string place;
        std::string reason;
    };

    /// In the log's order.
    std::vector<Incident> incidents;
    std::vector<Unplaced> unplaced;
    /// What was read, assumed and left out, a sentence each.
    std::vector<std::string> report;
};

/// Reads a disruption log of Rijden de Treinen, or a plain one. Throws `InputError`.
HistoryImport importHistory(const std::filesystem::path& log, const Scenario& scenario,
                            const HistoryOptions& options = {});

/// A table of disruptions for each incident, named after its id, and `report.txt` with every incident left out.
void writeHistory(const std::filesystem::path& folder, const Network& network, const HistoryImport& history);

}  // namespace turnback
