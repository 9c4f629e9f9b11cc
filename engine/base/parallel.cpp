#include "engine/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace turnback::detail {

std::size_t threadsFor(int wanted) {
    return wanted > 0 ? static_cast<std::size_t>(wanted) : std::max(1U, std::thread::hardware_concurrency());
}

void inParallel(std::size_t jobs, std::size_t threads, const std::function<void(std::size_t, std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto drain = [&](std::size_t thread) {
        for (std::size_t job = next++; job < jobs; job = next++) work(job, thread);
    };
    std::vector<std::future<void>> helpers;
    for (std::size_t thread = 1; thread < std::min(jobs, threads); ++thread)
        helpers.push_back(std::async(std::launch::async, drain, thread));
    drain(0);
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace turnback::detail
