#include "engine/formats/export/export.h"

#include <ostream>

#include "app/cli/json.h"
#include "engine/base/files.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback::cli {

Status exportTimetable(const ExportArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    const Plan plan = readPlanFolder(arguments.plan, situation.scenario());
    const SituationArguments& given = arguments.situation;
    protectInputs(arguments.out, {given.scenario, given.disruptions, given.inForce, arguments.plan});
    const Conflicts conflicts = checkPlan(situation, plan);
    printConflicts(console.errors, conflicts);
    std::vector<std::string> warnings;
    // Others would publish what they are given, so a plan that cannot be run is not handed on.
    if (conflicts.empty()) {
        const ExportOptions options{arguments.date.empty() ? std::nullopt : std::optional(dateFrom(arguments.date)),
                                    arguments.timezone};
        ExportedFile file = exportPlan(situation, plan, arguments.format, options);
        writeFile(arguments.out, file.content);
        warnings = std::move(file.warnings);
    }
    for (const std::string& warning : warnings) console.errors << warning << '\n';
    if (console.json) printJson(console, {{"conflicts", asJson(conflicts)}, {"warnings", warnings}});
    return conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
