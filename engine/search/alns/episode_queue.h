#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <optional>

#include "engine/search/alns/episode.h"

namespace turnback::detail {

/// Keeps all threads busy with episodes, without letting their speed affect the result. Episodes are concluded in the
/// order in which they were prepared, and each conclusion prepares the next episode.
class EpisodeQueue {
public:
    /// `prepare` and `conclude` are called by one thread at a time. `prepare` returns nothing once the search is over.
    EpisodeQueue(std::function<std::optional<Episode>()> prepare, std::function<void(const Episode&)> conclude,
                 std::size_t episodesUnderWay);

    /// Each thread calls this to run episodes. It returns when no episode is left.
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
