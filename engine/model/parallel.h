#pragma once

#include <cstddef>
#include <functional>

namespace turnback::detail {

/// As many as are wanted, or for 0, one for each core.
std::size_t threadsFor(int wanted);

/// Runs every job once, on up to that many threads, the caller's among them, and waits for all.
void inParallel(std::size_t jobs, std::size_t threads,
                const std::function<void(std::size_t job, std::size_t thread)>& work);

}  // namespace turnback::detail
