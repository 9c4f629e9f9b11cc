#include "engine/search/common/quality.h"

#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/base/parallel.h"
#include "engine/search/thesis/run.h"

namespace turnback::bench {
namespace {

/// One run of the thesis's search against the default search, each on one thread.
struct Duel {
    double thesisSeconds = 0;
    double thesisVolume = 0;
    double ownVolume = 0;
    /// Infinite if it never gets there.
    double secondsToMatch = std::numeric_limits<double>::infinity();
    /// 1 where the thesis's best is better.
    Objectives defeats;
};

Duel duel(const Situation& situation, Scope scope, std::uint64_t seed) {
    constexpr double kMostSeconds = 20;
    const double bound = dispatchersBound(situation);
    const SearchResult thesis =
        search(situation, {Preset::Thesis, scope, seed, 1, {}, detail::thesis::Parameters::kIterationsPerRun});
    const SearchResult own =
        search(situation, {Preset::Trains, scope, seed, 1, std::min(kMostSeconds, thesis.seconds / 2)});
    const std::vector<Objectives> theirs = withinBound(objectivesOf(thesis.front), bound);
    const std::vector<Objectives> ours = withinBound(objectivesOf(own.front), bound);
    std::vector<Objectives> both = theirs;
    both.insert(both.end(), ours.begin(), ours.end());
    const Extent extent(both);
    Duel result{thesis.seconds, hypervolume(theirs, extent), hypervolume(ours, extent)};
    for (const auto& [seconds, points] : own.milestones) {
        if (hypervolume(withinBound(*points, bound), extent) >= result.thesisVolume)
            result.secondsToMatch = std::min(result.secondsToMatch, seconds);
    }
    for (const Objective objective : kObjectives)
        result.defeats[objective] =
            !theirs.empty() && (ours.empty() || Extent(theirs).best()[objective] < Extent(ours).best()[objective]) ? 1
                                                                                                                   : 0;
    return result;
}

/// Each case counts with its medians over the seeds.
void printRow(const std::string& name, std::span<const Case> cases, Scope scope, int seeds) {
    const auto each = static_cast<std::size_t>(seeds);
    std::vector<Duel> duels(cases.size() * each);
    detail::inParallel(duels.size(), detail::threadsFor(0), [&](std::size_t job, std::size_t /*thread*/) {
        duels[job] = duel(cases[job / each].situation, scope, job % each + 1);
    });
    const auto byCase = [&](auto figure) {
        std::vector<double> medians;
        for (std::size_t first = 0; first < duels.size(); first += each) {
            std::vector<double> figures(each);
            std::ranges::transform(std::span(duels).subspan(first, each), figures.begin(), figure);
            medians.push_back(median(std::move(figures)));
        }
        return medians;
    };
    const auto defeatsIn = [&](Objective objective) {
        return std::ranges::count(byCase([=](const Duel& one) { return one.defeats[objective]; }), 1);
    };
    fmt::print("| {} | {} | {:.1f} | {:.2f} | {:.2f} | {:.2f} % | {}, {}, {} |\n", name,
               scope == Scope::All ? "all" : "affected", median(byCase(&Duel::thesisSeconds)),
               median(byCase(&Duel::thesisVolume)), median(byCase(&Duel::ownVolume)),
               100 * std::ranges::max(byCase([](const Duel& one) { return one.secondsToMatch / one.thesisSeconds; })),
               defeatsIn(Objective::PassengerCost), defeatsIn(Objective::OperatingCost),
               defeatsIn(Objective::Deviation));
    std::fflush(stdout);
}

}  // namespace

void measureQuality(const Options& options) {
    printHeading({"one thread each", "scope", "thesis run, s", "its hypervolume", "the default's", "time to match it",
                  "cases in which the thesis has the best passenger cost, operating cost, deviation"});
    forEachNamedCase(options, [&](const Case& measured) {
        const bool isSmall = measured.situation.scenario().trains.size() < 100;
        printRow(measured.name, {&measured, 1}, isSmall ? Scope::All : Scope::Affected, options.seeds);
    });
    if (isWanted(options, "Randstad")) printRow("Randstad, 54 cases", randstad(), Scope::All, options.seeds);
}

}  // namespace turnback::bench
