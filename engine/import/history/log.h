#pragma once

#include <filesystem>

#include "engine/replay/incident.h"

namespace turnback::detail {

/// An incident as a log has it: without links, and with times that count from the midnight before its start.
struct LogEntry {
    struct Station {
        std::string code;
        std::string name;
    };

    Incident incident;
    std::size_t line = 0;
    std::string place;
    /// A log gives either every station that is affected, or the two ends of each stretch.
    std::vector<Station> stations;
    std::vector<std::pair<std::string, std::string>> stretches;
};

/// Reads a log of Rijden de Treinen or a plain one; the header tells which. Throws `InputError`.
std::vector<LogEntry> readLog(const std::filesystem::path& file);

}  // namespace turnback::detail
