#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// These functions throw `InputError` when a file or folder cannot be read or written.
namespace turnback {

std::string readFile(const std::filesystem::path& path);

void makeFolder(const std::filesystem::path& folder);

/// Creates missing folders. The file is either replaced whole or left as it was.
void writeFile(const std::filesystem::path& path, std::string_view content);

namespace detail {
/// Names a temporary file beside `path`, to be written first and then renamed. The name ends in `.part`, and has a
/// random part so that no other process chooses it.
std::filesystem::path draftOf(const std::filesystem::path& path);
}  // namespace detail

}  // namespace turnback
