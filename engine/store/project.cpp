#include "engine/store/project.h"

#include <algorithm>
#include <ctime>
#include <tuple>

#include <fmt/chrono.h>

namespace turnback {

bool SearchRun::operator==(const SearchRun& other) const {
    const auto values = [](const SearchRun& run) {
        return std::tie(run.started, run.disruptions, run.settings, run.replannedAt, run.inForce, run.options,
                        run.outdated, run.result.normal, run.result.iterations, run.result.seconds, run.result.progress,
                        run.result.operators, run.result.quality);
    };
    return values(*this) == values(other) &&
           std::ranges::equal(result.front, other.result.front, [](const auto& a, const auto& b) { return *a == *b; });
}

bool OtherScenario::operator==(const OtherScenario& other) const {
    return *project == *other.project;
}

void Project::replaceDemand(std::vector<DemandRow> demand) {
    if (demand == scenario.demand) return;
    scenario.demand = std::move(demand);
    for (SearchRun& run : runs) run.outdated = true;
}

std::optional<PlanInForce> planInForceOf(const Situation& situation) {
    const bool isLater = situation.now() != situation.scenario().now() || !situation.inForce().trains.empty();
    return isLater ? std::optional(PlanInForce{situation.inForce(), situation.now()}) : std::nullopt;
}

SearchRun recordRun(const Situation& situation, const SearchOptions& options, SearchResult result) {
    const std::time_t started = std::time(nullptr) - static_cast<std::time_t>(result.seconds);
    return {fmt::format("{:%FT%TZ}", fmt::gmtime(started)),
            situation.scenario().disruptions,
            situation.settings(),
            planInForceOf(situation) ? std::optional(situation.now()) : std::nullopt,
            situation.inForce(),
            options,
            std::move(result)};
}

Situation situationOf(Scenario scenario, const SearchRun& run) {
    scenario.disruptions = run.disruptions;
    scenario.settings = run.settings;
    return run.replannedAt ? Situation(std::move(scenario), run.inForce, *run.replannedAt)
                           : Situation(std::move(scenario));
}

}  // namespace turnback
