#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace turnback {

/// A file that cannot be used as it is. `what()` reads "file:line: cause. Remedy."
class InputError : public std::runtime_error {
public:
    /// Line 0 stands for the whole file.
    InputError(const std::string& file, std::size_t line, const std::string& cause, const std::string& remedy)
        : std::runtime_error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause + ". " + remedy + "."),
          line_(line) {}
    /// Reports several faults at once. `faults` has a line of text for each, and `line` is where the first one is.
    InputError(const std::string& faults, std::size_t line) : std::runtime_error(faults), line_(line) {}

    [[nodiscard]] std::size_t line() const { return line_; }

private:
    std::size_t line_;
};

}  // namespace turnback
