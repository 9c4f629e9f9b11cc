#pragma once

#include <filesystem>

#include "engine/replay/exercise.h"

/// All functions in this header throw `InputError`.
namespace turnback {

/// Reads an exercise from a TOML file. The folders of its reference plans are named relative to that file.
Exercise readExerciseFile(const std::filesystem::path& file, const Scenario& scenario);

/// Writes the exercise without the trainees' attempts. Its reference plans go into folders beside the file.
void writeExerciseFile(const std::filesystem::path& file, const Scenario& scenario, const Exercise& exercise);

/// Reads the files in a scenario folder's `exercises`, in the order of their names. That folder may be missing.
std::vector<Exercise> readExercises(const std::filesystem::path& scenarioFolder, const Scenario& scenario);

}  // namespace turnback
