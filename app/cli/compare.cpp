#include <algorithm>
#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/base/text.h"
#include "engine/evaluation/comparison.h"

namespace turnback::cli {
namespace {

std::vector<ComparedFigure> figuresOf(const Comparison& comparison) {
    std::vector<ComparedFigure> figures{{"Passenger minutes"}, {"Operating cost"}, {"Deviation"}};
    for (const PlanProfile& profile : comparison.profiles) {
        for (const Objective objective : kObjectives)
            figures[static_cast<std::size_t>(objective)].values.push_back(profile.score.objectives[objective]);
    }
    for (ComparedFigure& count : countsOf(comparison)) figures.push_back(std::move(count));
    for (std::size_t index = 0; index < kOverruns.size(); ++index) {
        ComparedFigure& figure =
            figures.emplace_back(ComparedFigure{"Passenger minutes if " + formatSpan(kOverruns.at(index)) + " longer"});
        for (const PlanProfile& profile : comparison.profiles) {
            const std::optional<Overrun>& overrun = profile.overruns.at(index);
            figure.values.push_back(overrun ? overrun->score.objectives.passengerCost : std::nan(""));
        }
    }
    for (ComparedFigure& figure : simulatedFiguresOf(comparison)) figures.push_back(std::move(figure));
    return figures;
}

void printComparison(const Comparison& comparison, const std::vector<std::string>& plans, std::ostream& out) {
    const auto letter = [](std::size_t plan) { return static_cast<char>('A' + plan); };
    for (std::size_t plan = 0; plan < plans.size(); ++plan) out << letter(plan) << ": " << plans[plan] << '\n';
    out << fmt::format("\n{:36}", "");
    for (std::size_t plan = 0; plan < plans.size(); ++plan) out << fmt::format("{:>13}", letter(plan));
    for (const ComparedFigure& figure : figuresOf(comparison)) {
        out << fmt::format("\n{:36}", figure.name);
        for (const double value : figure.values)
            out << fmt::format("{:>13}", std::isnan(value) ? "-" : formatCount(value));
    }
    out << (comparison.measures.empty() ? "\n" : "\n\nMeasures that differ\n");
    for (const auto& [measure, inPlan] : comparison.measures) {
        for (std::size_t plan = 0; plan < plans.size(); ++plan) out << (inPlan[plan] ? letter(plan) : '.');
        out << ' ' << formatTime(measure.time) << ' ' << measure.text << '\n';
    }
}

}  // namespace

Status comparePlans(const CompareArguments& arguments, const Console& console) {
    const auto situation = std::make_shared<const Situation>(loadSituation(arguments.situation));
    warnOfSyntheticDemand(console, situation->scenario());
    std::vector<Plan> plans;
    std::vector<const Plan*> pointers;
    plans.reserve(arguments.plans.size());
    for (const std::string& folder : arguments.plans)
        pointers.push_back(&plans.emplace_back(loadSoundPlan(folder, *situation)));
    Reporter reporter(situation, arguments.seed);
    const Comparison comparison = compare(reporter, pointers);
    const bool allLawful =
        std::ranges::all_of(comparison.profiles, [](const PlanProfile& profile) { return profile.conflicts == 0; });
    const Status status = allLawful ? Status::Done : Status::RuleBroken;
    if (!console.json) {
        printComparison(comparison, arguments.plans, console.out);
        return status;
    }
    Json json{
        {"plans", arguments.plans}, {"figures", Json::object()}, {"measures", Json::array()}, {"trips", Json::array()}};
    for (const ComparedFigure& figure : figuresOf(comparison)) json["figures"][figure.name] = figure.values;
    for (const auto& [measure, inPlan] : comparison.measures)
        json["measures"].push_back({{"time", formatTime(measure.time)}, {"text", measure.text}, {"in_plan", inPlan}});
    for (const auto& [trip, passengers, minutes] : comparison.trips) {
        json["trips"].push_back({{"origin", situation->network()[trip.first].code},
                                 {"destination", situation->network()[trip.second].code},
                                 {"passengers", passengers},
                                 {"minutes_against_first", minutes}});
    }
    printJson(console, json);
    return status;
}

}  // namespace turnback::cli
