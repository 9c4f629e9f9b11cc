#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::bench {

struct Options {
    /// The folder of real data, with `bart/`, `gtfs/`, `stuttgart/` and `displib/` in it. A case is left out if its
    /// files are missing.
    std::filesystem::path data;
    /// The names of the cases to measure. An empty list means all.
    std::vector<std::string> cases;
    int seeds = 5;
};

struct Case {
    std::string name;
    Situation situation;
};

inline constexpr auto kAllCases = std::to_array<std::string_view>(
    {"Vaud", "Bern", "ns-intercity", "S-tog", "BART", "SNCB", "Backnang", "Schorndorf", "Stuttgart-trunk"});

/// Loads those of the named cases that the options want, one at a time, each in a process of its own.
void forEachCase(const Options& options, std::span<const std::string_view> names,
                 const std::function<void(const Case&)>& measure);
/// Does so for Vaud, ns-intercity, BART and SNCB.
void forEachNamedCase(const Options& options, const std::function<void(const Case&)>& measure);
Case vaud();
/// The 54 Randstad disruptions of Binder (2017), section 5.4.1.
std::vector<Case> randstad();
/// Makes up a railway of 600 stations on 20 lines that share a trunk, which is blocked for an hour. Passengers travel
/// in groups of ten.
Case generated(int trains, int passengers);

/// Each of these runs one part of the benchmark, and prints its results as Markdown tables.
void measureConcepts(const Options& options);
void measureSearch(const Options& options);
void measureAssignment(const Options& options);
void measureKnowledge(const Options& options);
void measureRescoring(const Options& options);
void measureQuality(const Options& options);
void measureThreads(const Options& options);
void measureNational(const Options& options);
void measureGrowth(const Options& options);
void measurePassengerModels(const Options& options);
void measureStock(const Options& options);
void measureExact(const Options& options);
void measureMicro(const Options& options);
void measureDisplib(const Options& options);
void measureWindow(const Options& options);

[[nodiscard]] bool isWanted(const Options& options, const std::string& name);
/// Runs the work in a child process, so that earlier measurements do not count towards its peak memory.
void inOwnProcess(const std::function<void()>& work);
[[nodiscard]] double peakMegabytes();
void printHeading(std::initializer_list<std::string_view> columns);
double median(std::vector<double> values);

template <class Work>
double milliseconds(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// Repeats the work for at least half a second and at least three times, but starts no new run after ten seconds.
template <class Work>
double medianMilliseconds(Work work) {
    std::vector<double> times;
    for (double total = 0; total < (times.size() < 3 ? 10'000 : 500); total += times.back())
        times.push_back(milliseconds(work));
    return median(std::move(times));
}

}  // namespace turnback::bench
