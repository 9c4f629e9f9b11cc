#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/blocks/monte_carlo.h"
#include "engine/formats/displib.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/csv_reader.h"

namespace turnback::bench {
namespace {

/// As in Corman et al. (2017), section 8.1: ten draws, and ten with twice the shape.
std::vector<BatchDraw> twentyDraws(const CorridorStudy& study, BatchOptions options) {
    options.draws = 10;
    std::vector<BatchDraw> draws = runBatch(study, options);
    options.distribution.shape *= 2;
    ++options.micro.seed;
    for (BatchDraw& draw : runBatch(study, options)) draws.push_back(std::move(draw));
    return draws;
}

}  // namespace

void measureMicro(const Options& /*options*/) {
    const CorridorStudy study(Situation(readScenarioFolder(TURNBACK_SAMPLES "/utrecht-den-bosch")), {});
    printHeading(
        {"H3", "s a passenger: H2, H3, bound", "gain over H2, %", "gap to the bound, %: H2, H3", "s: mean, most"});
    for (const auto& [name, options] : {std::pair("as in the paper", MicroOptions{.reroutes = false, .holds = false}),
                                        {"with other tracks", {.holds = false}},
                                        {"with other tracks and holds", {}}}) {
        const std::vector<BatchDraw> draws = twentyDraws(study, {.micro = options});
        const auto each = [&](auto figure) { return 60 * spreadOver(draws, figure).mean / study.facts().passengers; };
        const double h2 = each([](const BatchDraw& draw) { return draw.travelMinutes[0]; });
        const double h3 = each([](const BatchDraw& draw) { return draw.travelMinutes[1]; });
        const double bound = each(&BatchDraw::boundMinutes);
        const Spread seconds = spreadOver(draws, [](const BatchDraw& draw) { return draw.seconds[1]; });
        fmt::print("| {} | {:.0f}, {:.0f}, {:.0f} | {:.1f} | {:.1f}, {:.1f} | {:.1f}, {:.1f} |\n", name, h2, h3, bound,
                   100 * (1 - h3 / h2), gapPercent(h2, bound), gapPercent(h3, bound), seconds.mean, seconds.most);
    }
}

void measureDisplib(const Options& options) {
    const std::filesystem::path folder = options.data / "displib";
    if (!exists(folder / "best_known.csv")) return;
    printHeading({"problem", "trains", "best known", "ours", "above it, %", "found after, s"});
    CsvReader csv(folder / "best_known.csv");
    while (csv.next()) {
        const std::string name(csv.requiredText(csv.requiredColumn("instance")));
        const double known = csv.requiredNumber(csv.requiredColumn("best_known"), 0, 1e18);
        const auto start = std::chrono::steady_clock::now();
        std::chrono::duration<double> found{};
        const DispatchResult result =
            dispatchDisplib(folder / (name + ".json"), {}, {},
                            [&](std::int64_t /*objective*/) { found = std::chrono::steady_clock::now() - start; });
        fmt::print("| {} | {} | {} | {} | {:.1f} | {:.2f} |\n", name, result.trains, known, result.objective.value(),
                   gapPercent(static_cast<double>(*result.objective), known), found.count());
    }
}

}  // namespace turnback::bench
