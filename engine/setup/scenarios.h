#pragma once

#include <filesystem>

#include "engine/store/project.h"

/// Manages the scenarios of one project, which are identified by name. `exportScenario` throws `InputError`; the other
/// functions throw `Refusal`.
namespace turnback::setup {

/// Returns all the names in alphabetical order, including that of the scenario in use.
std::vector<std::string> scenarioNames(const Scenario& inUse, const std::vector<OtherScenario>& others);

void useScenario(Project& project, const std::string& name);
/// Renames the scenario in use.
void renameScenario(Project& project, const std::string& name);
/// Copies the scenario in use, with all the work on it. The copy is then in use.
void duplicateScenario(Project& project, const std::string& name);
/// Adds all the scenarios of another project, with a number after each name that is taken. The scenario that was in use
/// in `added` is then in use.
void addScenarios(Project& project, Project added);
/// If the scenario is in use, another takes its place. The last one cannot be removed.
void removeScenario(Project& project, const std::string& name);

/// Writes the scenario in use and its exercises into a folder, which must be new or empty.
void exportScenario(const std::filesystem::path& folder, const Project& project);

}  // namespace turnback::setup
