#pragma once

#include <filesystem>

#include "engine/store/project.h"

/// The functions that read or write a file throw `InputError`.
namespace turnback {

inline constexpr int kProjectFormatVersion = 5;

/// Judges by the extension `.turnback` alone, without opening the file.
bool isProjectFile(const std::filesystem::path& path);

Project loadProject(const std::filesystem::path& file);

/// Saves in one transaction, so the file holds either this project or what it held before. It refuses to overwrite a
/// file that is not a project, or is of a newer format.
void saveProject(const std::filesystem::path& file, const Project& project);

/// Opens a project file, or reads a scenario folder as a project without runs.
Project openProjectOrFolder(const std::filesystem::path& path);

}  // namespace turnback
