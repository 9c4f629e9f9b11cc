#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <optional>

#include "engine/search/episode.h"

namespace turnback::detail {

/// Keeps all threads on episodes, without their pace having a say in the result: episodes are concluded in the order
/// in which they were prepared, and each conclusion prepares the next one.
class Relay {
public:
    /// Both are called by one thread at a time. `prepare` gives nothing once the search is over.
    Relay(std::function<std::optional<Episode>()> prepare, std::function<void(const Episode&)> conclude,
          std::size_t episodesUnderWay);

    /// For each thread to call. It returns when no episode is left.
    void work(const std::function<void(Episode&)>& run);

private:
    void prepareNext();
    std::optional<Episode> take();
    void handIn(Episode episode);

    std::function<std::optional<Episode>()> prepare_;
    std::function<void(const Episode&)> conclude_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Episode> ready_;
    std::map<std::uint64_t, Episode> finished_;
    std::uint64_t prepared_ = 0;
    std::uint64_t concluded_ = 0;
    bool hasFailed_ = false;
};

}  // namespace turnback::detail
