#include <map>
#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/base/text.h"
#include "engine/evaluation/plan_report.h"
#include "engine/formats/train_tables.h"
#include "engine/import/realtime/recording.h"

namespace turnback::cli {

Status importActual(const ActualArguments& arguments, const Console& console) {
    const auto situation = std::make_shared<const Situation>(loadSituation(arguments.situation));
    warnOfSyntheticDemand(console, situation->scenario());
    const std::vector<std::filesystem::path> files(arguments.snapshots.begin(), arguments.snapshots.end());
    const Recording recording = importRecording(files, situation->scenario());
    protectInputs(arguments.out, {arguments.situation.scenario, arguments.situation.inForce});
    writePlanFolder(arguments.out, situation->scenario(), recording.plan);
    const PlanReport report = Reporter(situation, arguments.seed).report(std::make_shared<Plan>(recording.plan));
    const Score& score = report.score.value();
    if (console.json) {
        Json json = asJson(score);
        json.update(
            {{"normal", asJson(report.normal)}, {"report", recording.report}, {"conflicts", asJson(report.conflicts)}});
        printJson(console, json);
        return Status::Done;
    }
    for (const std::string& line : recording.report) console.out << line << '\n';
    console.out << fmt::format(
        "\nPassenger cost  {} min, normally {}\nOperating cost  {}, normally {}\nDeviation       {}\nBroken rules    "
        "{}\n",
        formatCount(score.objectives.passengerCost), formatCount(report.normal.objectives.passengerCost),
        formatCount(score.objectives.operatingCost), formatCount(report.normal.objectives.operatingCost),
        formatCount(score.objectives.deviation), report.conflicts.size());
    printConflicts(console.out, report.conflicts);
    return Status::Done;
}

}  // namespace turnback::cli
