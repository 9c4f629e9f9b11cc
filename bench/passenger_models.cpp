#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/passengers/feedback.h"
#include "engine/passengers/realisations.h"
#include "engine/passengers/simulation/simulation.h"
#include "engine/search/search.h"

namespace turnback::bench {
namespace {

void measureRealisations(const Case& measured) {
    const Scenario& scenario = measured.situation.scenario();
    fmt::print("\n| 1,000 realisations of {}, all cores, with spreads by group and pair | s |\n| --- | --- |\n",
               measured.name);
    for (const PriorityRule rule : kPriorityRules) {
        const double milliseconds =
            medianMilliseconds([&] { realise(scenario, scenario.plannedTimetable(), {.rule = rule, .count = 1000}); });
        fmt::print("| rule {} | {:.2f} |\n", codeOf(rule), milliseconds / 1000);
    }
}

void measureModels(const Case& measured) {
    const Situation& situation = measured.situation;
    // The concept that is worst for passengers refuses most of them, which is most work.
    const Plan plan = search(situation, {.preset = Preset::Trains, .iterations = 0}).front.back()->plan;
    const Timetable timetable = situation.timetable(plan);
    const PriorityList passengers(situation.scenario(), 1);
    Assigner assigner(situation.scenario(), passengers);
    const double plain = medianMilliseconds([&] { assigner.totals(timetable); });
    fmt::print("| {} | {:.2f} |", measured.name, plain);
    const detail::UsualJourneys usual(situation.scenario(), passengers, detail::outsetOf(situation).value());
    for (const bool crowding : {false, true}) {
        detail::Feedback feedback(situation.scenario(), usual.travellers(), timetable, &usual);
        feedback.start();
        Convergence convergence;
        const double iteration = medianMilliseconds([&] { feedback.iterate({.crowding = crowding}, convergence); });
        fmt::print(" {:.2f} ({:.1f} times) |", iteration, iteration / plain);
    }
    fmt::print(" {:.1f} |\n", medianMilliseconds([&] { simulate(situation, plan); }));
}

}  // namespace

void measurePassengerModels(const Options& options) {
    measureRealisations(vaud());
    printHeading({"one thread, ms", "plain assignment", "an iteration, on-board priority", "the same with crowding",
                  "simulation and its bound"});
    forEachNamedCase(options, measureModels);
}

}  // namespace turnback::bench
