#pragma once

#include <cstdint>
#include <string_view>

namespace turnback {

enum class Solver : std::uint8_t {
    /// CBC if it is installed, and otherwise GLPK.
    Automatic,
    Glpk,
    /// The program `cbc`, as a child process.
    Cbc
};

bool isInstalled(Solver solver);

enum class SolveStatus : std::uint8_t {
    Optimal,
    /// The solution is not proven optimal, but is as near to its bound as was asked for.
    WithinGap,
    TimeLimit,
    Stopped,
    Infeasible
};

/// "optimal", "within gap", "time limit", "stopped", "infeasible".
std::string_view nameOf(SolveStatus status);

}  // namespace turnback
