#include "engine/base/child_process.h"

#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace turnback::detail {
namespace {

namespace fs = std::filesystem;

pid_t spawn(const fs::path& program, std::vector<std::string>& arguments, const fs::path& log) {
    arguments.insert(arguments.begin(), program);
    std::vector<char*> words;
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawn(&child, program.c_str(), &files, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start " + program.string());
    return child;
}

/// Returns the child's wait status, or nothing if it is still running at the deadline.
std::optional<int> awaitEnd(pid_t child, const Deadline& deadline) {
    for (int status = 0; !deadline.isOver(); std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
        if (waitpid(child, &status, WNOHANG) != 0) return status;
    }
    return std::nullopt;
}

}  // namespace

std::optional<fs::path> findProgram(const std::string& name) {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "");
    for (std::string folder; std::getline(folders, folder, ':');) {
        const fs::path program = fs::path(folder) / name;
        if (program.is_absolute() && access(program.c_str(), X_OK) == 0) return program;
    }
    return std::nullopt;
}

bool runProgram(const fs::path& program, std::vector<std::string> arguments, const fs::path& log,
                const Deadline& deadline) {
    constexpr double kSecondsToHandIn = 0.5;
    const pid_t child = spawn(program, arguments, log);
    if (const std::optional<int> status = awaitEnd(child, deadline)) return *status == 0;
    kill(child, SIGINT);
    if (!awaitEnd(child, Deadline(kSecondsToHandIn))) {
        kill(child, SIGKILL);
        waitpid(child, nullptr, 0);
    }
    return false;
}

ScratchFolder::ScratchFolder() {
    std::string name = fs::absolute(fs::temp_directory_path()) / "turnback-XXXXXX";
    if (mkdtemp(name.data()) == nullptr)
        throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
    path_ = name;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

}  // namespace turnback::detail
