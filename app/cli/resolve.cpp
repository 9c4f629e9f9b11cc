#include <ostream>

#include "app/cli/json.h"
#include "engine/dispatch/resolving.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback::cli {

Status resolve(const ResolveArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    const Plan given = arguments.plan.empty() ? situation.inForce() : loadSoundPlan(arguments.plan, situation);
    const Plan plan =
        resolveConflicts(situation, given, {}, fixedTrainsOf(lockTrains(situation, given, arguments.locks)));
    protectInputs(arguments.out, {arguments.situation.inForce});
    writePlanFolder(arguments.out, situation.scenario(), plan);
    const Conflicts conflicts = checkPlan(situation, plan);
    if (console.json) {
        Json json{{"conflicts", asJson(conflicts)}};
        json.update(runnabilityAsJson(situation, plan));
        printJson(console, json);
    } else {
        printMeasures(console.out, measuresOf(situation, plan));
        printConflicts(console.errors, conflicts);
        printRunnability(console.errors, situation, plan);
    }
    return conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
