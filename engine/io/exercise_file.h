#pragma once

#include <filesystem>

#include "engine/replay/exercise.h"

/// All of these throw `InputError`.
namespace turnback {

/// A TOML file. The folders of its plans are relative to it.
Exercise readExerciseFile(const std::filesystem::path& file, const Scenario& scenario);

/// Without its attempts. Its plans go into folders beside the file.
void writeExerciseFile(const std::filesystem::path& file, const Scenario& scenario, const Exercise& exercise);

/// Those in a scenario folder's `exercises`, by file name; none if there is no such folder.
std::vector<Exercise> readExercises(const std::filesystem::path& scenarioFolder, const Scenario& scenario);

}  // namespace turnback
