#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/base/text.h"
#include "engine/evaluation/shortlist.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/search/search.h"
#include "engine/stock/check.h"
#include "engine/stock/loop/loop.h"
#include "engine/stock/report.h"

namespace turnback::bench {
namespace {

Situation sampleWith(const std::string& sample, const std::string& disruptions) {
    const std::filesystem::path folder = std::filesystem::path(TURNBACK_SAMPLES) / sample;
    Scenario scenario = readScenarioFolder(folder);
    scenario.disruptions = readDisruptions(folder / (disruptions + ".csv"), scenario.network);
    return Situation(std::move(scenario));
}

/// As in the papers, trains turn or end at the blockage, and nothing is added.
Plan turningPlan(const Situation& situation) {
    using enum MeasureKind;
    const SearchResult result =
        guidedSearch(situation, {.iterations = 0}, {.forbidden = {Bus, ExtraTrain, Reserve, Divert, Hold, ExtraStop}});
    return result.front.at(Shortlist(result.front, result.normal.objectives)[Role::LeastChange])->plan;
}

void expectSound(const Situation& situation, const WorkingFleet& fleet, const Plan& plan) {
    const std::vector<std::string> faults = checkCirculation(situation, fleet.fleet, plan);
    if (!faults.empty()) throw std::logic_error(faults.front());
}

constexpr std::array<std::pair<const char*, StockOptions (*)()>, 3> kWays{{
    {"Composition, CBC",
     [] {
         return StockOptions{StockMethod::Composition, Solver::Cbc};
     }},
    {"Composition, GLPK",
     [] {
         return StockOptions{StockMethod::Composition, Solver::Glpk};
     }},
    {"paths", [] { return StockOptions{StockMethod::Paths}; }},
}};

void measurePlanning() {
    printHeading({"a whole day", "model", "fleet's length", "at least", "cost", "gap, %", "s"});
    for (const char* sample : {"ns-intercity", "s-tog"}) {
        const Scenario scenario = sampleWith(sample, "disruptions").scenario();
        for (const auto& [name, options] : kWays) {
            const auto [fleet, result, size, least] = planStock(scenario, options());
            expectSound(wholeDay(scenario), fleet, result.plan);
            fmt::print("| {} | {} | {} | {} | {} | {:.2f} | {:.1f} |\n", sample, name, size, least,
                       formatCount(result.objective), 100 * result.gap(), result.seconds);
        }
    }
}

void measureRescheduling(const std::string& title, const std::string& sample,
                         const std::vector<std::string>& disruptions) {
    std::array<std::vector<double>, kWays.size()> seconds;
    std::array<int, kWays.size()> unfinished{};
    for (const std::string& name : disruptions) {
        const Situation situation = sampleWith(sample, "disruptions-" + name);
        const WorkingFleet fleet = workingFleet(situation.scenario());
        const Plan plan = turningPlan(situation);
        for (std::size_t way = 0; way < kWays.size(); ++way) {
            const StockResult result = rescheduleStock(situation, fleet, plan, kWays.at(way).second());
            expectSound(situation, fleet, result.plan);
            seconds.at(way).push_back(result.seconds);
            unfinished.at(way) += result.status > SolveStatus::WithinGap ? 1 : 0;
        }
    }
    for (std::size_t way = 0; way < kWays.size(); ++way)
        fmt::print("| {} | {} | {:.2f} | {:.2f} | {} |\n", title, kWays.at(way).first, median(seconds.at(way)),
                   std::ranges::max(seconds.at(way)), unfinished.at(way));
}

double percentOff(double before, double after) {
    return 100 * (before - after) / before;
}

void measureFeedback() {
    printHeading({"ns-intercity, 30 iterations", "first delay, min", "best", "gain, %", "WOC", "IC",
                  "stock cost, first", "best", "s"});
    for (const char* name :
         {"d1-t1", "d2-t1", "d3-t1", "d4-t1", "d5-t1", "d1-t2", "d2-t2", "d3-t2", "d4-t2", "d5-t2"}) {
        const Situation situation = sampleWith("ns-intercity", std::string("disruptions-") + name);
        const WorkingFleet fleet = workingFleet(situation.scenario());
        const LoopResult result = fitStockToPassengers(situation, fleet, turningPlan(situation), {.iterations = 30});
        expectSound(situation, fleet, result.plan);
        const LoopIteration& first = result.iterations.front();
        const LoopIteration& best = result.iterations[result.best];
        fmt::print("| {} | {} | {} | {:.1f} | {} | {} | {} | {} | {:.1f} |\n", name, formatCount(first.serviceCost),
                   formatCount(best.serviceCost), percentOff(first.serviceCost, best.serviceCost),
                   formatCount(result.bounds.withOperatorControl), formatCount(result.bounds.infiniteCapacity),
                   formatCount(first.systemCost), formatCount(best.systemCost), result.seconds);
    }
}

void measureStops(const std::string& name, const std::string& disruptions) {
    const Situation situation = sampleWith("ns-regional", disruptions);
    const WorkingFleet fleet = workingFleet(situation.scenario());
    const Plan plan = readPlanFolder(TURNBACK_SAMPLES "/ns-regional/plan-" + name, situation.scenario());
    double withoutStops = 0;
    for (const StopMethod method : kStopMethods) {
        const LoopResult result = fitStockToPassengers(situation, fleet, plan, {.stops = method});
        expectSound(situation, fleet, result.plan);
        const double delay = result.iterations[result.best].serviceCost;
        if (method == StopMethod::None) withoutStops = delay;
        const auto stops =
            std::ranges::count_if(std::span(result.iterations).first(result.best + 1),
                                  [](const LoopIteration& iteration) { return iteration.stop.has_value(); });
        fmt::print("| {} | {} | {} | {:.1f} | {} | {} | {} | {:.1f} |\n", name, codeOf(method), formatCount(delay),
                   percentOff(withoutStops, delay), stops,
                   formatCount(result.bounds.withEveryStop.value_or(result.bounds.withOperatorControl)),
                   result.iterations.size(), result.seconds);
    }
}

}  // namespace

void measureStock(const Options& /*options*/) {
    measurePlanning();
    printHeading({"rescheduling to within 0.1 %", "model", "median, s", "longest, s", "not within it in 60 s"});
    measureRescheduling("ns-intercity, 5 evening blockages", "ns-intercity",
                        {"d1-t1", "d2-t1", "d3-t1", "d4-t1", "d5-t1"});
    measureRescheduling("s-tog, 4 blockages", "s-tog", {"kh-kk-09-13", "kh-kk-15-19", "val-fs-09-13", "val-fs-15-19"});
    measureFeedback();
    printHeading({"ns-regional", "stops by", "delay, min", "gain, %", "stops", "bound", "iterations", "s"});
    measureStops("ztm1", "disruptions");
    measureStops("ztm2", "disruptions-ztm2");
}

}  // namespace turnback::bench
