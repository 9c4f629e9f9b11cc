#include <algorithm>
#include <chrono>
#include <ostream>

#include <fmt/core.h>

#include "app/cli/assign_output.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/exact/system_optimum.h"
#include "engine/formats/flow_tables.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback::cli {
namespace {

double medianMilliseconds(int repeat, const std::function<void()>& work) {
    std::vector<double> times;
    for (int run = 0; run < repeat; ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(times);
    return (times[times.size() / 2] + times[(times.size() - 1) / 2]) / 2;
}

void checkModel(const AssignArguments& arguments) {
    const FlowOptions& options = arguments.options;
    if (options.model == PassengerModel::Simulation && arguments.realisations > 0)
        throw InputError("--realisations", 0, "the simulation has no chance in it, so every run is the same",
                         "Leave it out, or choose another --model");
    if (!options.fixedPoint() && (options.tolerance || options.mostIterations || !options.damped))
        throw InputError("--model", 0,
                         "this model does not iterate, so --tolerance, --max-iterations and --undamped do not apply",
                         "Choose --model crowding, on-board or crowding-on-board");
}

std::vector<Realisations> realisationsOf(const AssignArguments& arguments, const Situation& situation,
                                         const Plan& plan) {
    const Scenario& scenario = situation.scenario();
    std::vector<Realisations> rules;
    for (const PriorityRule rule : kPriorityRules) {
        if (arguments.realisations == 0 || (!arguments.allRules && rule != scenario.settings.priorityRule)) continue;
        const RealisationOptions options{rule,
                                         arguments.options.seed,
                                         arguments.realisations,
                                         arguments.threads,
                                         arguments.options.fixedPoint(),
                                         !arguments.out.empty()};
        rules.push_back(arguments.plan.empty() ? realise(scenario, scenario.plannedTimetable(), options)
                                               : realisePlan(situation, plan, options));
    }
    return rules;
}

void print(std::ostream& out, const SystemOptimum& optimum, double anarchy) {
    out << fmt::format("System optimum {}{} passenger minutes; price of anarchy {}{:.4f}\n",
                       optimum.isProven ? "" : "at least ", formatCount(optimum.passengerCost),
                       optimum.isProven ? "" : "at most ", anarchy);
}

}  // namespace

Status assign(const AssignArguments& arguments, const Console& console) {
    checkModel(arguments);
    const Situation situation = loadSituation(arguments.situation);
    const Scenario& scenario = situation.scenario();
    warnOfSyntheticDemand(console, scenario);
    const Plan plan = arguments.plan.empty() ? Plan() : readPlanFolder(arguments.plan, scenario);
    const Conflicts conflicts = arguments.plan.empty() ? Conflicts() : checkPlan(situation, plan);
    printConflicts(console.errors, conflicts);
    if (!canBeScored(situation, plan)) {
        if (console.json) printJson(console, {{"conflicts", asJson(conflicts)}});
        return Status::RuleBroken;
    }

    const FlowOptions& options = arguments.options;
    const auto runModel = [&] {
        return arguments.plan.empty() ? normalFlowsOf(scenario, options) : flowsOf(situation, plan, options);
    };
    AssignResult result{options.model, runModel()};
    const Timetable& timetable = result.flows.timetable;
    if (result.flows.unserved > 0)
        console.errors << fmt::format(
            "{} passengers are left out: under this model not even the planned timetable carries them.\n",
            formatCount(result.flows.unserved));

    const PriorityList passengers(scenario, options.seed);
    Assigner assigner(situation, passengers);
    const auto totals = [&] {
        return arguments.plan.empty() ? assigner.totalsOfNormalService() : assigner.totals(timetable);
    };
    result.score = scoreOf(situation, plan, totals());
    result.noiseScale = passengers.noiseScale();
    result.milliseconds = options.model == PassengerModel::Priority ? medianMilliseconds(arguments.repeat, totals)
                                                                    : medianMilliseconds(arguments.repeat, runModel);
    result.realisations = realisationsOf(arguments, situation, plan);

    if (!arguments.out.empty()) writeFlows(arguments.out, scenario, result.flows);
    if (!arguments.out.empty() && !result.realisations.empty())
        writeRealisations(arguments.out, scenario, result.realisations);
    const SystemOptimum optimum = arguments.systemOptimum ? systemOptimum(situation, plan) : SystemOptimum();
    const double anarchy = optimum.priceOfAnarchy(result.score.objectives.passengerCost);
    if (console.json) {
        Json json = asJson(scenario, result);
        if (arguments.systemOptimum)
            json.update({{"system_optimum", optimum.passengerCost},
                         {"system_optimum_proven", optimum.isProven},
                         {"price_of_anarchy", anarchy}});
        json["conflicts"] = asJson(conflicts);
        printJson(console, json);
        if (result.flows.convergence && !result.flows.convergence->isSettled())
            console.errors << describe(*result.flows.convergence) << '\n';
    } else {
        print(console.out, scenario, result);
        if (arguments.systemOptimum) print(console.out, optimum, anarchy);
    }
    return conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
