#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/base/random.h"
#include "engine/dispatch/edits.h"
#include "engine/passengers/reference_assignment.h"
#include "engine/search/search.h"

namespace turnback::bench {
namespace {

/// The starting plan that is best for passengers.
Plan firstPlanFor(const Situation& situation) {
    return search(situation, {.preset = Preset::Trains, .iterations = 0}).front.front()->plan;
}

Situation withForesight(const Situation& situation) {
    Scenario scenario = situation.scenario();
    scenario.settings.foresight = true;
    return Situation(std::move(scenario));
}

/// Runs one of the trains five minutes later from now on, again and again. Throws unless the scores are exact.
void compareRescoring(const Situation& situation, const Plan& parent, const Timetable& trains) {
    constexpr std::size_t kChanges = 61;
    const PriorityList passengers(situation.scenario(), 1);
    Evaluator afresh(situation, passengers);
    Evaluator fromParent(situation, passengers);
    Random random(1);
    std::vector<double> full;
    std::vector<double> quick;
    while (quick.size() < kChanges) {
        const Train& train = *random.pick(trains);
        Plan child = parent;
        if (!shift(situation, child, train.name, situation.firstOpenCall(train), minutes(5))) continue;
        tidy(situation, child);
        Score exact;
        Score revised;
        full.push_back(milliseconds([&] { exact = afresh.score(child); }));
        fromParent.rescore(parent);
        quick.push_back(milliseconds([&] { revised = fromParent.rescore(child); }));
        if (revised != exact) throw std::logic_error("rescoring is not exact");
    }
    fmt::print(" {:.2f} | {:.2f} | {:.1f} |", median(full), median(quick), median(full) / median(quick));
}

}  // namespace

void measureAssignment(const Options& options) {
    printHeading({"one thread", "groups", "Algorithm 2, ms", "Turnback, ms", "times as fast"});
    forEachNamedCase(options, [](const Case& measured) {
        const Situation knowing = withForesight(measured.situation);
        const Scenario& scenario = knowing.scenario();
        const Plan plan = firstPlanFor(measured.situation);
        const Timetable timetable = knowing.timetable(plan);
        const PriorityList passengers(scenario, 1);
        Assigner assigner(scenario, passengers);
        const double baseline = medianMilliseconds([&] { assignByReference(scenario, passengers, timetable); });
        const double fast = medianMilliseconds([&] { assigner.totals(timetable); });
        fmt::print("| {} | {} | {:.1f} | {:.3f} | {:.0f} |\n", measured.name, passengers.groups().size(), baseline,
                   fast, baseline / fast);
    });
}

void measureKnowledge(const Options& options) {
    constexpr int kPairs = 41;
    printHeading({"one thread, ms", "whole assignment: with foresight", "from the usual journeys", "times as fast",
                  "rescoring: with foresight", "from the usual journeys", "times as fast"});
    forEachNamedCase(options, [](const Case& measured) {
        const std::array situations{withForesight(measured.situation), measured.situation};
        const std::array passengers{PriorityList(situations[0].scenario(), 1),
                                    PriorityList(situations[1].scenario(), 1)};
        std::array evaluators{Evaluator(situations[0], passengers[0]), Evaluator(situations[1], passengers[1])};
        const Plan parent = firstPlanFor(measured.situation);
        std::array<std::vector<double>, 2> whole;
        std::array<std::vector<double>, 2> revised;
        Random random(1);
        // The two models take turns, so that a busy machine slows both alike.
        while (whole[0].size() < kPairs) {
            const Train& train = parent.trains[random.below(parent.trains.size())];
            Plan child = parent;
            if (train.calls.empty() ||
                !shift(measured.situation, child, train.name, measured.situation.firstOpenCall(train), minutes(5)))
                continue;
            for (std::size_t model = 0; model < evaluators.size(); ++model) {
                Evaluator& evaluator = evaluators.at(model);
                whole.at(model).push_back(milliseconds([&] { evaluator.score(child); }));
                evaluator.rescore(parent);
                revised.at(model).push_back(milliseconds([&] { evaluator.rescore(child); }));
            }
        }
        fmt::print("| {} |", measured.name);
        for (const auto& times : {whole, revised})
            fmt::print(" {:.2f} | {:.2f} | {:.1f} |", median(times[0]), median(times[1]),
                       median(times[0]) / median(times[1]));
        fmt::print("\n");
    });
}

void measureRescoring(const Options& options) {
    printHeading({"one train later, ms", "any train: afresh", "from the parent", "times as fast",
                  "one that the plan changes: afresh", "from the parent", "times as fast"});
    forEachNamedCase(options, [](const Case& measured) {
        const Situation& situation = measured.situation;
        const Plan parent = firstPlanFor(situation);
        Timetable trains = situation.timetable(parent);
        fmt::print("| {} |", measured.name);
        compareRescoring(situation, parent, trains);
        std::erase_if(trains, [&](const Train* train) { return situation.isPlanned(*train); });
        compareRescoring(situation, parent, trains);
        fmt::print("\n");
    });
}

}  // namespace turnback::bench
