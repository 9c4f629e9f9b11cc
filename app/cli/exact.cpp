#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/exact/wording.h"
#include "engine/formats/results.h"
#include "engine/setup/scenarios.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

Json asJson(const Proof& proof) {
    return {{"model_passenger_cost", proof.passengerCost}, {"status", nameOf(proof.status)}, {"gap", proof.gap}};
}

Status exportModel(const ExactArguments& arguments, const Situation& situation, const ExactOptions& options) {
    const std::filesystem::path file = arguments.model;
    if (file.extension() != ".lp" && file.extension() != ".mps")
        throw InputError(file, 0, "its ending names no format", "End it in .lp or .mps");
    writeFile(file,
              exportExactModel(situation, options, file.extension() == ".lp" ? ModelFormat::Lp : ModelFormat::Mps));
    return Status::Done;
}

void addToProject(const std::filesystem::path& file, const Situation& situation, const ExactResult& result) {
    Project project = projectAt(file, situation.scenario());
    int number = 0;
    for (const auto& [found, proof] : result.points) {
        KeptPlan kept{.note = noteOn(situation, proof), .plan = std::make_shared<Plan>(found->plan)};
        while (kept.name.empty() || std::ranges::count(project.desk.plans, kept.name, &KeptPlan::name) > 0)
            kept.name = fmt::format("Exact {}", ++number);
        project.desk.plans.push_back(std::move(kept));
    }
    saveProject(file, project);
}

void print(const Console& console, const ExactResult& result) {
    Json json{{"plans", result.points.size()},
              {"seconds", result.seconds},
              {"problems", result.problems},
              {"proven", result.proven},
              {"passenger_cost_bound", result.passengerBound},
              {"normal", cli::asJson(result.normal)}};
    std::string text = fmt::format("{}\n\n{:>4}{:>16}{:>12}{:>12}{:>11}{:>6}{:>8}  Status\n", describe(result), "Plan",
                                   "System optimum", "Selfish", "Cost", "Deviation", "Step", "Gap, %");
    for (std::size_t position = 0; position < result.points.size(); ++position) {
        const auto& [found, proof] = result.points[position];
        const Objectives& selfish = found->score.objectives;
        Json point{{"plan", planName(position)}, {"step", proof.step}};
        point.update(cli::asJson(found->score));
        point.update(asJson(proof));
        json["points"].push_back(point);
        text += fmt::format("{:>4}{:>16}{:>12}{:>12}{:>11}{:>6}{:>8.2f}  {}\n", planName(position),
                            formatCount(proof.passengerCost), formatCount(selfish.passengerCost),
                            formatCount(selfish.operatingCost), formatCount(selfish.deviation), proof.step,
                            100 * proof.gap, nameOf(proof.status));
    }
    printEither(console, json, text);
}

}  // namespace

Status exact(const ExactArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    ExactOptions options = arguments.options;
    if (!arguments.until.empty()) options.until = timeFrom("--until", arguments.until);
    if (!arguments.model.empty()) return exportModel(arguments, situation, options);
    const ModelSize size = sizeOfExactModel(situation, options);
    (arguments.onlySize && !console.json ? console.out : console.errors) << describe(size) << '\n';
    if (arguments.onlySize && console.json)
        printJson(
            console,
            {{"rows", size.rows}, {"columns", size.columns}, {"integers", size.integers}, {"groups", size.groups}});
    if (arguments.onlySize) return Status::Done;

    const std::filesystem::path out = arguments.out;
    if (isProjectFile(out)) projectAt(out, situation.scenario());
    if (!isProjectFile(out) && !out.empty()) makeFolder(out);
    const StopOnSignal signal;
    double nextLine = 0;
    const ExactResult result = solveExactly(situation, options, signal.token(), [&](const ExactResult& sofar) {
        if (sofar.seconds < nextLine) return;
        nextLine = sofar.seconds + 2;
        console.errors << describe(sofar) << '\n';
    });
    if (isProjectFile(out)) addToProject(out, situation, result);
    if (!isProjectFile(out) && !out.empty()) writeExactFront(out, situation, result);
    warnOfSyntheticDemand(console, situation.scenario());
    print(console, result);
    return Status::Done;
}

Status design(const DesignArguments& arguments, const Console& console) {
    TimetableBrief brief = arguments.brief;
    brief.from = timeFrom("--from", arguments.from);
    brief.until = timeFrom("--until", arguments.until);
    const Scenario scenario = openProjectOrFolder(arguments.scenario).scenario;
    const std::filesystem::path out = arguments.out;
    if (exists(out) && !is_empty(out)) throw InputError(out, 0, "this is not empty", "Name a new folder");
    const StopOnSignal signal;
    const DesignedTimetable designed = designTimetable(scenario, brief, arguments.options, signal.token());
    isProjectFile(out) ? saveProject(out, {designed.scenario}) : setup::exportScenario(out, {designed.scenario});
    if (console.json) {
        printJson(console, {{"trains", designed.scenario.trains.size()},
                            {"passengers", asJson(designed.passengers)},
                            {"operating", asJson(designed.operating)}});
    } else {
        console.out << describe(designed) << '\n';
    }
    return Status::Done;
}

}  // namespace turnback::cli
