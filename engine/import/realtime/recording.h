#pragma once

#include <filesystem>
#include <span>

#include "engine/model/plan.h"
#include "engine/model/scenario.h"

namespace turnback {

struct Recording {
    /// What was run, as far as the snapshots tell. It can be scored, and may break any rule.
    Plan plan;
    /// Sentences for the user on what was read, matched and left out.
    std::vector<std::string> report;
};

/// Reads snapshots of GTFS-Realtime trip updates for the scenario's service day, in the order of their timestamps.
/// A single `.csv` file is read as an operator's table of treatments instead. Throws `InputError`, also if no update
/// fits the scenario.
Recording importRecording(std::span<const std::filesystem::path> snapshots, const Scenario& scenario);

}  // namespace turnback
