#include "engine/base/files.h"

#include <array>
#include <cerrno>
#include <fstream>
#include <random>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/limits.h"

namespace turnback {

namespace fs = std::filesystem;

std::string readFile(const fs::path& path) {
    std::error_code error;
    if (fs::is_directory(path, error)) throw InputError(path, 0, "this is a folder", "Name a file");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError(path, 0, "cannot be read: " + std::generic_category().message(errno),
                         "Check the path and its permissions");
    const auto expectRoom = [&](std::uintmax_t size) {
        if (size > limits::kFileBytes)
            throw InputError(path, 0, "it is larger than 4 GB", "Cut it down to the railway");
    };
    std::string content;
    // A pipe has no size in advance, so the limit is checked again while reading.
    if (const std::uintmax_t size = fs::file_size(path, error); !error) {
        expectRoom(size);
        content.reserve(size);
    }
    for (std::array<char, 65536> block{}; file.read(block.data(), block.size()) || file.gcount() > 0;) {
        content.append(block.data(), static_cast<std::size_t>(file.gcount()));
        expectRoom(content.size());
    }
    return content;
}

void makeFolder(const fs::path& folder) {
    std::error_code error;
    if (!folder.empty()) fs::create_directories(folder, error);
    if (error)
        throw InputError(folder, 0, "this folder cannot be made: " + error.message(),
                         "Choose a place that is writable");
}

fs::path detail::draftOf(const fs::path& path) {
    std::random_device chance;
    return fmt::format("{}.{:08x}{:08x}.part", path.string(), chance(), chance());
}

void writeFile(const fs::path& path, std::string_view content) {
    makeFolder(path.parent_path());
    const fs::path draft = detail::draftOf(path);
    std::ofstream file(draft, std::ios::binary);
    file.write(content.data(), static_cast<std::streamsize>(content.size()));
    file.close();
    std::error_code error(file ? 0 : errno, std::generic_category());
    if (!error) fs::rename(draft, path, error);
    if (!error) return;
    const std::string cause = "cannot be written: " + error.message();
    fs::remove(draft, error);
    throw InputError(path, 0, cause, "Choose a place that is writable and has room");
}

}  // namespace turnback
