#include "engine/exact/exact.h"

#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/base/text.h"
#include "engine/exact/system_optimum.h"
#include "engine/formats/scenario_folder.h"

namespace turnback::bench {
namespace {

/// The search with the model's measures only. Its plans with no more extras than the model has are scored by the system
/// optimum too.
std::vector<Objectives> searchLikeForLike(const Situation& situation, int extras, std::uint64_t seed) {
    using enum MeasureKind;
    std::vector<Objectives> points;
    const SearchResult result = guidedSearch(situation, {.scope = Scope::All, .seed = seed, .threads = 1},
                                             {.forbidden = {Bus, Reserve, Turn, ExtraStop}});
    for (const auto& found : result.front) {
        if (std::ranges::count_if(found->plan.trains, &Train::isExtra) > extras) continue;
        points.emplace_back(found->score.objectives).passengerCost =
            systemOptimum(situation, found->plan).passengerCost;
    }
    return points;
}

/// By how many per cent the nearest of the points is worse, in the objective in which it is worst.
double shortfallFrom(const Objectives& target, const std::vector<Objectives>& points) {
    double nearest = 1e9;
    for (const Objectives& point : points) {
        double worst = -1e9;
        for (const Objective objective : kObjectives)
            worst = std::max(worst, 100 * (point[objective] / std::max(1.0, target[objective]) - 1));
        nearest = std::min(nearest, worst);
    }
    return nearest;
}

void measureCase(const std::string& name, const Situation& situation, const ExactOptions& exact, int seeds) {
    const ExactResult result = solveExactly(situation, exact);
    const int extras = sizeOfExactModel(situation, exact).emergencyTrains;
    const double least = result.points.front().proof.passengerCost;
    std::vector<double> passengerGaps;
    std::vector<double> shortfalls;
    for (int seed = 1; seed <= seeds; ++seed) {
        const std::vector<Objectives> found = searchLikeForLike(situation, extras, static_cast<std::uint64_t>(seed));
        passengerGaps.push_back(100 *
                                (std::ranges::min(found, {}, &Objectives::passengerCost).passengerCost / least - 1));
        for (const auto& [plan, proof] : result.points)
            shortfalls.push_back(shortfallFrom(
                {proof.passengerCost, plan->score.objectives.operatingCost, plan->score.objectives.deviation}, found));
    }
    fmt::print("| {} | {} | {} of {} | {:.1f} | {} | {:.2f} | {:.1f} | {:.1f}, {:.1f} |\n", name, result.points.size(),
               result.proven, result.problems, result.seconds, formatCount(least),
               100 * (1 - result.passengerBound / least), median(passengerGaps), median(shortfalls),
               std::ranges::max(shortfalls));
}

}  // namespace

void measureExact(const Options& options) {
    printHeading({"blocked", "points", "problems proven", "s", "least passenger cost", "its gap, %",
                  "the search's is above it, %", "the search's shortfall from a point: median, most, %"});
    if (isWanted(options, "six-stations")) {
        Scenario scenario = readScenarioFolder(TURNBACK_SAMPLES "/six-stations");
        for (const LinkId link : scenario.network.links().ids()) {
            scenario.disruptions.front().link = link;
            measureCase(scenario.network.label(scenario.network[link].from, scenario.network[link].to),
                        Situation(scenario), {.emergencyTrains = 3, .seconds = 120}, options.seeds);
        }
    }
    if (isWanted(options, "Randstad"))
        measureCase("Randstad, step 1", Situation(readScenarioFolder(TURNBACK_SAMPLES "/randstad")),
                    {.lastStep = 1, .gap = 0.02}, options.seeds);
}

}  // namespace turnback::bench
