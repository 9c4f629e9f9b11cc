#include <algorithm>
#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/exercise_file.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/replay/debrief.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

namespace fs = std::filesystem;

template <class Named>
std::size_t positionOf(const std::vector<Named>& all, const std::string& wanted, const std::string& source,
                       const std::string& kind) {
    const auto found = std::ranges::find(all, wanted, &Named::name);
    if (found != all.end()) return static_cast<std::size_t>(found - all.begin());
    if (wanted.empty() && all.size() == 1) return 0;
    if (all.empty()) throw InputError(source, 0, "it has no " + kind, "Make one in the window");
    std::string names;
    for (const Named& each : all) names += (names.empty() ? "Name one of \"" : ", \"") + each.name + "\"";
    throw InputError(source, 0,
                     wanted.empty() ? "it is not clear which " + kind + " is meant"
                                    : fmt::format("there is no {} \"{}\"", kind, wanted),
                     names);
}

Exercise exerciseOf(const ReplayArguments& arguments, const Project& project) {
    const fs::path file = arguments.exercise;
    if (file.extension() == ".toml") return readExerciseFile(file, project.scenario);
    if (file.extension() == ".csv") {
        Exercise exercise = exerciseFrom(readDisruptions(file, project.scenario.network));
        if (const auto fault = faultOf(project.scenario.network, exercise))
            throw InputError(file, 0, *fault, "Give a table of disruptions on railway lines");
        exercise.name = file.stem().string();
        for (ExerciseIncident& incident : exercise.incidents) {
            const Incident logged{.start = incident.start,
                                  .end = incident.end,
                                  .links = incident.links,
                                  .tracksLeft = incident.tracksLeft};
            incident = exerciseFrom(project.scenario, logged, exercise.assumedDuration).incidents.front();
        }
        exercise.briefing = "The forecasts are generated.";
        return exercise;
    }
    const std::vector<Exercise> all = fs::is_directory(arguments.scenario)
                                          ? readExercises(arguments.scenario, project.scenario)
                                          : project.training.exercises;
    return all[positionOf(all, arguments.exercise, arguments.scenario, "exercise")];
}

void print(std::ostream& out, const Scenario& scenario, const Exercise& exercise, const Debrief& result) {
    out << exercise.name << '\n' << scenario.note << (scenario.note.empty() ? "\n" : "\n\n");
    for (const std::string& sentence : conclusionsOf(result)) out << sentence << '\n';
    out << fmt::format("\n{:24}{:>12}{:>12}{:>11}{:>12}{:>11}{:>11}\n", "", "Points", "Delay, min", "Giving up", "Cost",
                       "Deviation", "Conflicts");
    for (const Outcome* outcome : result.outcomes()) {
        out << fmt::format("{:24}{:>12}{:>12}{:>11}{:>12}{:>11}{:>11}\n", outcome->name, formatCount(outcome->points),
                           formatCount(outcome->simulated.lateness.minutes),
                           formatCount(outcome->simulated.lateness.gaveUp),
                           formatCount(outcome->score.objectives.operatingCost),
                           formatCount(outcome->score.objectives.deviation), outcome->conflicts.size());
    }
    const RunReview& run = result.subject();
    for (std::size_t index = 0; index < run.decisions.size(); ++index) {
        const auto& [time, news, orders, cost] = run.decisions[index];
        out << fmt::format("\n{} {}\n      {}\n      Cost {} points\n      With hindsight: {}\n", formatTime(time),
                           news, orders, formatCount(cost), run.advice.at(index));
    }
    for (const std::string& comment : detail::commentsOnReferences(result)) out << '\n' << comment << '\n';
}

Json asJson(const Exercise& exercise, const Debrief& result) {
    Json json{{"exercise", exercise.name},         {"conclusions", conclusionsOf(result)},
              {"advice", result.subject().advice}, {"comments", detail::commentsOnReferences(result)},
              {"outcomes", Json::array()},         {"decisions", Json::array()}};
    for (const Outcome* outcome : result.outcomes()) {
        Json entry{{"name", outcome->name},
                   {"points", outcome->points},
                   {"delay_minutes", outcome->simulated.lateness.minutes},
                   {"gave_up", outcome->simulated.lateness.gaveUp}};
        entry.update(cli::asJson(outcome->score));
        entry.update({{"measures", outcome->measures}, {"conflicts", cli::asJson(outcome->conflicts)}});
        json["outcomes"].push_back(entry);
    }
    for (const auto& [time, news, orders, cost] : result.subject().decisions)
        json["decisions"].push_back({{"time", formatTime(time)}, {"news", news}, {"orders", orders}, {"cost", cost}});
    return json;
}

}  // namespace

Status replay(const ReplayArguments& arguments, const Console& console) {
    const Project project = openProjectOrFolder(arguments.scenario);
    const Scenario& scenario = project.scenario;
    const Exercise exercise = exerciseOf(arguments, project);
    DebriefOptions options{exerciseSearchOptions(scenario, arguments.seed)};
    options.search.threads = arguments.threads;
    if (arguments.iterations) options.search.iterations = arguments.iterations;
    if (!arguments.attempt.empty())
        options.attempt = positionOf(exercise.attempts, arguments.attempt, arguments.scenario, "attempt");
    const fs::path out = arguments.out;
    if (!out.empty()) {
        protectInputs(out, {arguments.scenario, arguments.exercise});
        protectScenario(out);
    }

    const Debrief result = debrief(scenario, exercise, options, {},
                                   [&](double share) { console.errors << fmt::format("{:3.0f} %\n", 100 * share); });
    if (!out.empty()) {
        writePlanFolder(out / "plan", scenario, *result.subject().outcome.plan);
        writeDisruptions(out / "disruptions.csv", scenario.network, truthOf(scenario, exercise).disruptions);
    }
    if (console.json) warnOfSyntheticDemand(console, scenario);
    console.json ? printJson(console, asJson(exercise, result)) : print(console.out, scenario, exercise, result);
    return result.subject().outcome.conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
