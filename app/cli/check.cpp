#include "engine/rules/check.h"

#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/base/text.h"
#include "engine/formats/train_tables.h"

namespace turnback::cli {
namespace {

/// With no plan there is nothing to fail: the conflicts are the problem that a plan has to solve.
void printProblem(const Situation& situation, const Conflicts& conflicts, std::ostream& out) {
    const Scenario& scenario = situation.scenario();
    out << fmt::format("{}: {} stations, {} links, {} trains, {} passengers. The files are sound.\n", scenario.name,
                       scenario.network.stations().size(), scenario.network.links().size(), scenario.trains.size(),
                       formatCount(scenario.passengerCount()));
    for (const Disruption& disruption : scenario.disruptions) out << describe(scenario.network, disruption) << '\n';
    if (!conflicts.empty()) out << "Left as it is, the timetable would break these rules:\n";
    printConflicts(out, conflicts);
}

}  // namespace

Status check(const CheckArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    const bool hasPlan = !arguments.plan.empty();
    const Plan plan = hasPlan ? readPlanFolder(arguments.plan, situation.scenario()) : situation.inForce();
    const Conflicts conflicts = checkPlan(situation, plan);
    const Conflicts breaches = checkRunnable(situation, plan);
    if (console.json) {
        Json json = sizeAsJson(situation.scenario());
        json["conflicts"] = asJson(conflicts);
        json.update(runnabilityAsJson(situation, plan));
        printJson(console, json);
    } else if (!hasPlan) {
        printProblem(situation, conflicts, console.out);
    } else {
        if (conflicts.empty())
            console.out << (breaches.empty() ? "The plan obeys every rule.\n" : "The plan obeys rules 1 to 7.\n");
        printConflicts(console.out, conflicts);
        printRunnability(console.out, situation, plan);
    }
    const bool fails = !conflicts.empty() || (arguments.mustBeRunnable && !breaches.empty());
    return hasPlan && fails ? Status::RuleBroken : Status::Done;
}

}  // namespace turnback::cli
