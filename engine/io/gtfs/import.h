#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

struct GtfsOptions {
    static constexpr int kDefaultCapacity = 1000;

    Date date;
    /// Of every train, since feeds do not give it.
    int capacity = kDefaultCapacity;
};

struct GtfsImport {
    /// Without demand or disruptions.
    Scenario scenario;
    /// What was read, merged, guessed and left out, a sentence each.
    std::vector<std::string> report;
};

/// Reads one service day of a GTFS zip or folder. Throws `InputError`.
GtfsImport importGtfs(const std::filesystem::path& feed, const GtfsOptions& options);

}  // namespace turnback
