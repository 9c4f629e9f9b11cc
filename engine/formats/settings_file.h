#pragma once

#include <filesystem>

#include "engine/base/input_faults.h"
#include "engine/model/scenario.h"

namespace turnback::detail {

/// `settings.toml` holds the settings, and the scenario's name, note, service date and time zone.
/// The scenario's disruptions must have been read already, because `now` is checked against them.
void readSettingsFile(const std::filesystem::path& path, Scenario& scenario, InputFaults& faults);
/// Leaves out the settings that are at their defaults.
void writeSettingsFile(const std::filesystem::path& path, const Scenario& scenario);

}  // namespace turnback::detail
