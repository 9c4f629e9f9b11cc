#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/deadline.h"

namespace turnback::detail {

/// Looks for an executable of this name in the folders of `PATH`. Relative folders are skipped.
std::optional<std::filesystem::path> findProgram(const std::string& name);

/// Runs the program, without a shell, with its output in `log`. At the deadline it is interrupted, and a moment later
/// killed. Returns whether it ended by itself and without error.
bool runProgram(const std::filesystem::path& program, std::vector<std::string> arguments,
                const std::filesystem::path& log, const Deadline& deadline);

/// A private temporary folder for a child process's files. The destructor removes it with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    std::filesystem::path operator/(const char* name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

}  // namespace turnback::detail
