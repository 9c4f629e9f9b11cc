#include "engine/io/files.h"

#include <cerrno>
#include <fstream>
#include <sstream>

#include "engine/io/input_error.h"

namespace turnback {

namespace fs = std::filesystem;

std::string readFile(const fs::path& path) {
    std::error_code error;
    if (fs::is_directory(path, error)) throw InputError(path, 0, "this is a folder", "Name a file");
    const std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError(path, 0, "cannot be read: " + std::generic_category().message(errno),
                         "Check the path and its permissions");
    std::ostringstream content;
    content << file.rdbuf();
    return std::move(content).str();
}

void makeFolder(const fs::path& folder) {
    std::error_code error;
    if (!folder.empty()) fs::create_directories(folder, error);
    if (error)
        throw InputError(folder, 0, "this folder cannot be made: " + error.message(),
                         "Choose a place that is writable");
}

void writeFile(const fs::path& path, std::string_view content) {
    makeFolder(path.parent_path());
    const fs::path draft = path.string() + ".part";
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
