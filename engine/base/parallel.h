#pragma once

#include <cstddef>
#include <functional>

namespace turnback::detail {

/// The number of threads to use: `wanted` if that is positive, and otherwise one for each core.
std::size_t threadsFor(int wanted);

/// Runs every job once, on up to `threads` threads including the caller's, and waits for all of them. `work` is given
/// the number of the job and of its thread, both counted from 0.
void inParallel(std::size_t jobs, std::size_t threads,
                const std::function<void(std::size_t job, std::size_t thread)>& work);

}  // namespace turnback::detail
