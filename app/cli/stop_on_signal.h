#pragma once

#include <atomic>
#include <csignal>
#include <thread>

namespace turnback::cli {

/// While it lives, the first Ctrl+C or termination signal asks for a stop instead of ending the program.
class StopOnSignal {
public:
    StopOnSignal() {
        signalled = false;
        for (const int number : {SIGINT, SIGTERM}) std::signal(number, remember);
    }
    StopOnSignal(const StopOnSignal&) = delete;
    StopOnSignal& operator=(const StopOnSignal&) = delete;
    ~StopOnSignal() {
        for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_DFL);
    }

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    static void remember(int /*number*/) { signalled = true; }

    static inline std::atomic<bool> signalled = false;
    std::stop_source source_;
    // A signal handler may not call `request_stop`, so this thread polls the flag and calls it instead.
    std::jthread watcher_{[this](const std::stop_token& done) {
        while (!done.stop_requested() && !signalled) std::this_thread::sleep_for(std::chrono::milliseconds(10));
        if (signalled.exchange(false)) source_.request_stop();
    }};
};

}  // namespace turnback::cli
