#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>

namespace turnback {

struct DispatchOptions {
    double seconds = 30;
    /// The most moves that each thread makes; unset for no limit. If they run out before the time does, the same seed
    /// and number of threads give the same solution.
    std::optional<std::int64_t> moves;
    /// 0 means one thread for each core.
    int threads = 0;
    std::uint64_t seed = 1;
};

struct DispatchResult {
    /// Unset if no solution was found.
    std::optional<std::int64_t> objective;
    /// A lower bound on the objective: what the trains would cost if each ran alone.
    std::int64_t bound = 0;
    /// The text of a DISPLIB solution file, which has passed a check of the format's rules.
    std::string solution;
    std::size_t trains = 0;
    std::size_t operations = 0;
    std::int64_t moves = 0;
    double seconds = 0;
};

/// Solves a DISPLIB problem with the scheduler that the block-level heuristic H3 uses. Throws `InputError`.
DispatchResult dispatchDisplib(const std::filesystem::path& problem, const DispatchOptions& options,
                               const std::stop_token& stop = {},
                               const std::function<void(std::int64_t objective)>& improved = {});

}  // namespace turnback
