#pragma once

#include <filesystem>

#include "engine/store/project.h"

/// The several scenarios of one project, which go by their names. All but the export throw `Refusal`.
namespace turnback::setup {

/// In alphabetical order, with the one in use.
std::vector<std::string> scenarioNames(const Scenario& inUse, const std::vector<OtherScenario>& others);

void useScenario(Project& project, const std::string& name);
/// Of the one in use.
void renameScenario(Project& project, const std::string& name);
/// Copies the one in use, with all the work on it. The copy is then in use.
void duplicateScenario(Project& project, const std::string& name);
/// A name that is taken gets a number. The one that `added` uses is then in use.
void addScenarios(Project& project, Project added);
/// If it is in use, another then is.
void removeScenario(Project& project, const std::string& name);

/// Writes the one in use with its exercises, into a folder that is new or empty. Throws `InputError`.
void exportScenario(const std::filesystem::path& folder, const Project& project);

}  // namespace turnback::setup
