#include <thread>

#include <fmt/core.h>

#include "bench/bench.h"

// Usage: turnback-bench [DATA_FOLDER]
int main(int argc, char** argv) try {
    using namespace turnback::bench;
    fmt::print("Turnback {}, {} cores\n", TURNBACK_VERSION, std::thread::hardware_concurrency());
    std::vector<Case> cases{vaud()};
    // Before anything larger is loaded, so that the peak memory is Vaud's.
    measureSearch(cases.front());
    measureSearch(cases.emplace_back(intercity()));
    if (std::optional<Case> large = bart(argc > 1 ? argv[1] : "")) {
        measureSearch(cases.emplace_back(std::move(*large)));
    } else {
        fmt::print("\nBART is skipped: name a folder that holds bart/bart-2016.zip and its counts.\n");
    }
    measureAssignment(cases);
    measurePassengerModels(cases);
#ifdef TURNBACK_WINDOW
    cases.push_back(national());
    measureWindow(cases);
#endif
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "error: {}\n", error.what());
    return 2;
}
