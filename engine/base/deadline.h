#pragma once

#include <algorithm>
#include <chrono>
#include <stop_token>

namespace turnback::detail {

/// The limit on a piece of work: it has to end after a number of seconds, or as soon as a stop is requested.
class Deadline {
public:
    explicit Deadline(double seconds, std::stop_token stop = {}) : seconds_(seconds), stop_(std::move(stop)) {}

    [[nodiscard]] double secondsGone() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
    [[nodiscard]] double secondsLeft() const { return std::max(0.0, seconds_ - secondsGone()); }
    [[nodiscard]] bool isStopped() const { return stop_.stop_requested(); }
    [[nodiscard]] bool isOver() const { return isStopped() || secondsLeft() == 0; }
    /// Makes a deadline for one step, which may take this share (0 to 1) of the time that is left.
    [[nodiscard]] Deadline part(double share) const { return Deadline(share * secondsLeft(), stop_); }

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point start_ = Clock::now();
    double seconds_;
    std::stop_token stop_;
};

}  // namespace turnback::detail
