#pragma once

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::bench {

struct Case {
    std::string name;
    Situation situation;
};

Case vaud();
/// With Gouda–Utrecht blocked from 16:00 to 19:00.
Case intercity();
/// With the Transbay Tube blocked from 07:30 to 09:00. Unset if the folder lacks BART's feed and counts.
std::optional<Case> bart(const std::filesystem::path& dataFolder);

/// Generated: 600 stations on 20 lines that share a trunk, and 5,000 trains, with the trunk blocked for an hour.
Case national();

/// Each prints a table.
void measureSearch(const Case& measured);
void measureAssignment(const std::vector<Case>& cases);
/// The realisations are the first case's.
void measurePassengerModels(const std::vector<Case>& cases);
void measureWindow(const std::vector<Case>& cases);

/// Repeats the work at least three times, and for at least half a second.
template <class Work>
double medianMilliseconds(Work work) {
    std::vector<double> times;
    for (double total = 0; times.size() < 3 || total < 500; total += times.back()) {
        const auto start = std::chrono::steady_clock::now();
        work();
        times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

}  // namespace turnback::bench
