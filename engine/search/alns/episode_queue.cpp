#include "engine/search/alns/episode_queue.h"

namespace turnback::detail {

EpisodeQueue::EpisodeQueue(std::function<std::optional<Episode>()> prepare,
                           std::function<void(const Episode&)> conclude, std::size_t episodesUnderWay)
    : prepare_(std::move(prepare)), conclude_(std::move(conclude)) {
    for (; episodesUnderWay > 0; --episodesUnderWay) prepareNext();
}

void EpisodeQueue::prepareNext() {
    std::optional<Episode> episode = prepare_();
    if (episode) ready_.emplace_back(std::move(*episode)).number = prepared_++;
}

std::optional<Episode> EpisodeQueue::take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return hasFailed_ || !ready_.empty() || concluded_ == prepared_; });
    if (hasFailed_ || ready_.empty()) return std::nullopt;
    Episode episode = std::move(ready_.front());
    ready_.pop_front();
    return episode;
}

void EpisodeQueue::handIn(Episode episode) {
    const std::lock_guard lock(mutex_);
    const std::uint64_t number = episode.number;
    finished_.emplace(number, std::move(episode));
    for (; finished_.contains(concluded_); ++concluded_) {
        conclude_(finished_.extract(concluded_).mapped());
        prepareNext();
    }
    changed_.notify_all();
}

void EpisodeQueue::work(const std::function<void(Episode&)>& run) try {
    while (std::optional<Episode> episode = take()) {
        run(*episode);
        handIn(std::move(*episode));
    }
} catch (...) {
    // Without this, the other threads would wait for ever for the failed episode.
    const std::lock_guard lock(mutex_);
    hasFailed_ = true;
    changed_.notify_all();
    throw;
}

}  // namespace turnback::detail
