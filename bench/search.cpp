#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/search/common/quality.h"

namespace turnback::bench {

void measureSearch(const Options& options) {
    printHeading({"default search, all cores", "first plan, s", "whole search, s", "moves", "peak memory, MB"});
    forEachNamedCase(options, [](const Case& measured) {
        const SearchResult result = search(measured.situation, {});
        fmt::print("| {} | {:.3f} | {:.1f} | {} | {:.0f} |\n", measured.name, result.milestones.front().seconds,
                   result.seconds, result.iterations, peakMegabytes());
    });
}

void measureThreads(const Options& options) {
    printHeading({"moves in one time limit", "limit, s", "one thread", "two threads", "times as many"});
    forEachNamedCase(options, [](const Case& measured) {
        const double seconds = measured.situation.network().stations().size() > 100 ? 30 : 6;
        const auto movesWith = [&](int threads) {
            return static_cast<double>(search(measured.situation, {.threads = threads, .seconds = seconds}).iterations);
        };
        const double alone = movesWith(1);
        const double together = movesWith(2);
        fmt::print("| {} | {} | {} | {} | {:.2f} |\n", measured.name, seconds, alone, together, together / alone);
    });
}

void measureNational(const Options& options) {
    if (!isWanted(options, "SNCB")) return;
    printHeading({"all cores", "first plan, s", "moves in 60 s", "in 10 min", "hypervolume at 60 s, of that at 10 min",
                  "peak memory, MB"});
    forEachNamedCase({options.data, {"SNCB"}}, [](const Case& measured) {
        const double bound = dispatchersBound(measured.situation);
        const SearchResult brief = search(measured.situation, {.seconds = 60});
        const SearchResult whole = search(measured.situation, {.seconds = 600});
        const std::vector<Objectives> early = withinBound(objectivesOf(brief.front), bound);
        const std::vector<Objectives> late = withinBound(objectivesOf(whole.front), bound);
        std::vector<Objectives> both = early;
        both.insert(both.end(), late.begin(), late.end());
        fmt::print("| {} | {:.2f} | {} | {} | {:.1f} % | {:.0f} |\n", measured.name, brief.milestones.front().seconds,
                   brief.iterations, whole.iterations,
                   100 * hypervolume(early, Extent(both)) / hypervolume(late, Extent(both)), peakMegabytes());
    });
}

void measureGrowth(const Options& /*options*/) {
    constexpr int kTrains = 520;
    constexpr int kPassengers = 50'000;
    printHeading({"generated, one thread", "passengers", "assignment, ms", "first plan, s", "peak memory, MB"});
    for (const std::pair<int, int>& size :
         {std::pair(kTrains, kPassengers), {kTrains, 10 * kPassengers}, {10 * kTrains, kPassengers}}) {
        inOwnProcess([&] {
            const Situation situation = generated(size.first, size.second).situation;
            const std::stop_source stop;
            const SearchResult result =
                search(situation, {.threads = 1}, stop.get_token(), [&](const SearchResult&) { stop.request_stop(); });
            const PriorityList passengers(situation.scenario(), 1);
            Assigner assigner(situation.scenario(), passengers);
            const Timetable timetable = situation.timetable(result.front.front()->plan);
            fmt::print("| {} trains | {} | {:.1f} | {:.3f} | {:.0f} |\n", size.first, size.second,
                       medianMilliseconds([&] { assigner.totals(timetable); }), result.milestones.front().seconds,
                       peakMegabytes());
        });
    }
}

}  // namespace turnback::bench
