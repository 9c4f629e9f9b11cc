#include <algorithm>
#include <chrono>
#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/io/results.h"
#include "engine/io/text.h"
#include "engine/io/train_tables.h"
#include "engine/rules/check.h"

namespace turnback::cli {
namespace {

double medianMilliseconds(Assigner& assigner, const Timetable& timetable, int repeat) {
    std::vector<double> times;
    for (int run = 0; run < repeat; ++run) {
        const auto start = std::chrono::steady_clock::now();
        assigner.totals(timetable);
        times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(times);
    return (times[times.size() / 2] + times[(times.size() - 1) / 2]) / 2;
}

}  // namespace

Status assign(const AssignArguments& arguments, const Console& console) {
    const Situation situation = loadSituation(arguments.situation);
    const Plan plan = arguments.plan.empty() ? Plan() : readPlanFolder(arguments.plan, situation.scenario());
    const Conflicts conflicts = arguments.plan.empty() ? Conflicts() : checkPlan(situation, plan);
    printConflicts(console.errors, conflicts);
    if (!canBeScored(situation, plan)) {
        if (console.json) printJson(console, {{"conflicts", asJson(conflicts)}});
        return Status::RuleBroken;
    }

    const PriorityList passengers(situation.scenario(), arguments.seed);
    if (passengers.unserved() > 0) {
        console.errors << fmt::format("{} passengers are left out: the planned timetable cannot carry them at all.\n",
                                      formatCount(passengers.unserved()));
    }
    const Timetable timetable = situation.timetable(plan);
    Assigner assigner(situation.scenario(), passengers);
    const Assignment assignment = assigner.assign(timetable);
    if (!arguments.out.empty()) writeAssignment(arguments.out, situation.network(), timetable, assignment);

    const Score score = scoreOf(situation, plan, assignment.totals);
    const double milliseconds = medianMilliseconds(assigner, timetable, arguments.repeat);
    if (console.json) {
        Json json = asJson(score);
        json.update(
            {{"assign_ms", milliseconds}, {"unserved", passengers.unserved()}, {"conflicts", asJson(conflicts)}});
        printJson(console, json);
    } else {
        console.out << fmt::format(
            "Passenger cost  {} min\nOperating cost  {}\nDeviation       {}\nGiving up       {} of {} "
            "passengers\nAssigned in     {:.2f} ms\n",
            formatCount(score.objectives.passengerCost), formatCount(score.objectives.operatingCost),
            formatCount(score.objectives.deviation), formatCount(score.optOuts),
            formatCount(situation.scenario().passengerCount()), milliseconds);
    }
    return conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
