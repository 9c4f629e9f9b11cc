#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/dispatch/wording.h"
#include "engine/evaluation/assumptions.h"
#include "engine/evaluation/plan_report.h"
#include "engine/evaluation/shortlist.h"
#include "engine/exact/floor.h"
#include "engine/formats/playbook_folder.h"
#include "engine/formats/results.h"
#include "engine/playbook/fitting.h"
#include "engine/rules/check.h"
#include "engine/setup/carry_over.h"
#include "engine/stock/vetting.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

namespace fs = std::filesystem;

std::optional<Plan> conceptFrom(const fs::path& place, const Situation& situation, const Console& console) {
    const Scenario& scenario = situation.scenario();
    const Project project = is_directory(place)
                                ? Project{.scenario = scenario, .playbook = PlaybookFolder(place, scenario).readAll()}
                                : loadProject(place);
    if (!setup::worksAlike(project.scenario, scenario))
        throw InputError(place, 0, "this project holds another network or timetable",
                         "Name the playbook of this scenario");
    const std::optional<FittedConcept> fitted = fitConcept(situation, project.playbook);
    console.errors << (fitted ? describe(scenario.network, *fitted) : "No concept of the playbook fits.") << '\n';
    return fitted ? std::optional(fitted->plan) : std::nullopt;
}

Guidance guidanceFrom(const SolveArguments& arguments, const Situation& situation, const Console& console) {
    Guidance guidance{.forbidden = arguments.forbidden, .limits = arguments.limits};
    if (!arguments.from.empty()) guidance.start = loadSoundPlan(arguments.from, situation);
    if (!arguments.playbook.empty()) guidance.start = conceptFrom(arguments.playbook, situation, console);
    guidance.locks = lockTrains(situation, guidance.start.value_or(situation.inForce()), arguments.locks);
    for (const std::size_t number : arguments.lockedOrders) {
        const std::optional<detail::Concept>& orders = guidance.start->madeFrom;
        if (!orders || number < 1 || number > orders->orders.size())
            throw InputError("--lock-order", 0, fmt::format("the plan to start from has no order {}", number),
                             "Count the rows of its orders.csv from 1");
        guidance.lockedOrders.push_back(orders->orders[number - 1]);
    }
    return guidance;
}

/// The rules on sets say all that is known of an inferred fleet, but a real one has lengths, shunting rules and
/// workings too.
void vetWithFleet(const Situation& situation, const SearchOptions& search, const std::stop_token& stop,
                  SearchResult& result, const Console& console) {
    if (situation.scenario().fleet.types.empty() || search.isLawfulEnough || search.preset == Preset::Thesis ||
        stop.stop_requested())
        return;
    const StockOptions options{.stop = stop};
    const auto vetted = detail::stock::vetShortlist(situation, workingFleet(situation.scenario(), options),
                                                    result.front, result.normal.objectives, options);
    if (const std::size_t lost = result.front.size() - vetted.front.size(); lost > 0)
        console.errors << fmt::format("Plans left out because the fleet has no unit for one of their trips: {}.\n",
                                      lost);
    result.front = vetted.front;
    const Shortlist shortlist(result.front, result.normal.objectives);
    for (const Role role : shortlist.roles()) {
        const auto verdict = vetted.verdicts.find(result.front[shortlist[role]]);
        if (verdict == vetted.verdicts.end() || verdict->second.most > 0)
            console.errors << fmt::format("The fleet may lack units for plan {}; the stock command tells more.\n",
                                          planName(shortlist[role]));
    }
}

std::string against(double value, double normal) {
    return fmt::format("{} ({}{} against normal service)", formatCount(value), value >= normal ? "+" : "",
                       formatCount(value - normal));
}

void printShortlist(Reporter& reporter, const SearchResult& result, std::ostream& out) {
    const Situation& situation = reporter.situation();
    const Scenario& scenario = situation.scenario();
    out << scenario.name << '\n' << scenario.note << (scenario.note.empty() ? "" : "\n");
    for (const Disruption& disruption : scenario.disruptions) out << describe(scenario.network, disruption) << '\n';
    if (scenario.settings.foresight) out << "Passengers have foresight.\n";
    const Shortlist shortlist(result.front, result.normal.objectives);
    for (const Role role : shortlist.roles()) {
        const auto& [plan, score] = *result.front[shortlist[role]];
        out << fmt::format(
            "\n{}: plan {}\n  {}\n  Passenger minutes  {}\n  Giving up          {}\n  Operating cost     {}\n  "
            "Deviation          {}\n",
            nameOf(role), planName(shortlist[role]),
            (plan.madeFrom ? fmt::format("Orders: {}; ", plan.madeFrom->size()) : "") +
                summarise(measuresOf(situation, plan)),
            against(score.objectives.passengerCost, result.normal.objectives.passengerCost),
            against(score.optOuts, result.normal.optOuts),
            against(score.objectives.operatingCost, result.normal.objectives.operatingCost),
            formatCount(score.objectives.deviation));
        for (const detail::OtherEnd& other : plan.otherEnds)
            out << fmt::format("  Until {}        {} passenger minutes\n", formatTime(other.end),
                               against(other.passengerCost, result.normal.objectives.passengerCost));
        for (const std::string& warning : detail::warningsOf(scenario.network, reporter.hazardsOf(plan)))
            out << "  ! " << warning << '\n';
        if (const Conflicts breaches = checkRunnable(situation, plan); !breaches.empty())
            out << fmt::format("  Not runnable: {}{}\n", breaches.front().text,
                               breaches.size() > 1 ? fmt::format(", and {} more", breaches.size() - 1) : "");
    }
    const Plan& balanced = result.front[shortlist[Role::Balanced]]->plan;
    if (balanced.madeFrom) {
        out << "\nOrders of the balanced plan\n";
        printOrders(out, situation, *balanced.madeFrom);
    } else if (const std::vector<Measure> measures = measuresOf(situation, balanced); !measures.empty()) {
        out << "\nMeasures of the balanced plan\n";
        printMeasures(out, measures);
    }
    printRunnability(out, situation, balanced);
    for (const detail::Assumption& assumption : detail::assumptionsOf(situation, balanced))
        out << assumption.text << '\n';
}

Json resultAsJson(Reporter& reporter, const SearchResult& result, double firstPlanSeconds) {
    const Situation& situation = reporter.situation();
    Json json{{"plans", result.front.size()},
              {"iterations", result.iterations},
              {"seconds", result.seconds},
              {"first_plan_seconds", firstPlanSeconds},
              {"stopped", result.progress < 1},
              {"normal", cli::asJson(result.normal)},
              {"foresight", situation.settings().foresight}};
    const Shortlist shortlist(result.front, result.normal.objectives);
    for (const Role role : shortlist.roles()) {
        Json entry{{"role", lowerCase(nameOf(role))}, {"plan", planName(shortlist[role])}};
        entry.update(cli::asJson(result.front[shortlist[role]]->score));
        const Plan& plan = result.front[shortlist[role]]->plan;
        entry.update(runnabilityAsJson(situation, plan));
        if (plan.madeFrom) entry.update(conceptAsJson(situation, plan));
        entry["warnings"] = detail::warningsOf(situation.network(), reporter.hazardsOf(plan));
        entry["assumptions"] = Json::array();
        for (const detail::Assumption& assumption : detail::assumptionsOf(situation, plan))
            entry["assumptions"].push_back(assumption.text);
        json["shortlist"].push_back(entry);
    }
    for (const OperatorUse& use : result.operators)
        json["operators"].push_back(
            {{"name", use.name}, {"uses", use.uses}, {"successes", use.successes}, {"weight", use.weight}});
    for (const auto& [seconds, hypervolume] : result.quality)
        json["quality"].push_back({{"seconds", seconds}, {"hypervolume", hypervolume}});
    return json;
}

void addFloor(const Situation& situation, const SearchResult& result, std::uint64_t seed, const Console& console,
              Json& json) {
    std::vector<const Plan*> plans;
    for (const auto& found : result.front) plans.push_back(&found->plan);
    const Time until = lastChangeIn(situation, plans);
    const double floor = passengerCostFloorForSeed(situation, until, seed);
    json.update({{"passenger_cost_floor", floor}, {"floor_until", formatTime(until)}});
    if (console.json) return;
    const double normal = result.normal.objectives.passengerCost;
    console.out << (floor > normal
                        ? fmt::format("\nNo plan whose changes end by {} has fewer passenger minutes than {}.\n",
                                      formatTime(until), against(floor, normal))
                        : "\nThe floor of passenger cost lies below normal service, so it says nothing here.\n");
}

}  // namespace

Status solve(const SolveArguments& arguments, const Console& console) {
    const auto shared = std::make_shared<const Situation>(loadSituation(arguments.situation));
    const Situation& situation = *shared;
    const fs::path out = arguments.out;
    if (isProjectFile(out)) {
        projectAt(out, situation.scenario());
    } else if (!out.empty()) {
        protectInputs(out / "plans", {arguments.situation.inForce, arguments.from});
        makeFolder(out);
    }
    if (situation.scenario().disruptions.empty())
        console.errors << "There is no disruption; add disruptions.csv, or use --disruptions.\n";
    if (situation.scenario().demand.empty())
        console.errors << "There is no demand, so passengers do not count; add it with the demand command.\n";

    const Guidance guidance = guidanceFrom(arguments, situation, console);
    std::optional<double> firstPlanSeconds;
    double nextLine = 0;
    const StopOnSignal stop;
    SearchResult result =
        guidedSearch(situation, arguments.options, guidance, stop.token(), [&](const SearchResult& sofar) {
            firstPlanSeconds = firstPlanSeconds.value_or(sofar.seconds);
            if (sofar.seconds < nextLine && sofar.progress < 1) return;
            nextLine = sofar.seconds + 2;
            console.errors << fmt::format("{:7.2f} s {:4.0f} %  {} on the front after {} moves\n", sofar.seconds,
                                          100 * sofar.progress, sofar.front.size(),
                                          formatCount(static_cast<double>(sofar.iterations)));
        });
    if (result.front.empty()) {
        console.errors << whyNoPlan(situation, guidance) << '\n';
        if (console.json) printJson(console, {{"plans", 0}});
        return Status::RuleBroken;
    }
    const bool wantsConcepts = arguments.options.preset == Preset::Default && !arguments.options.isLawfulEnough;
    if (wantsConcepts && !result.front.front()->plan.madeFrom)
        console.errors << "The search went train by train: the start, the locks or the bans cannot be put as orders.\n";
    vetWithFleet(situation, arguments.options, stop.token(), result, console);
    if (!arguments.limits.admit(result.front.front()->score.objectives))
        console.errors << "No plan was found within the limits; these come closest.\n";

    if (isProjectFile(out)) {
        Project project = projectAt(out, situation.scenario());
        project.inForce = planInForceOf(situation);
        project.runs.push_back(recordRun(situation, arguments.options, result));
        saveProject(out, project);
    } else if (!out.empty()) {
        writeFront(out, situation, result.front, result.normal);
    }
    Reporter reporter(shared, arguments.options.seed);
    Json json = console.json ? resultAsJson(reporter, result, firstPlanSeconds.value_or(result.seconds)) : Json();
    if (!console.json) printShortlist(reporter, result, console.out);
    if (arguments.floor) addFloor(situation, result, arguments.options.seed, console, json);
    if (console.json) {
        warnOfSyntheticDemand(console, situation.scenario());
        printJson(console, json);
    }
    return Status::Done;
}

}  // namespace turnback::cli
