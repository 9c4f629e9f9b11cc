#include <algorithm>
#include <ostream>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "engine/base/input_error.h"
#include "engine/formats/journey_table.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/spellings.h"
#include "engine/formats/train_tables.h"
#include "engine/model/demand_label.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"
#include "engine/rules/sets.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

Scenario loadScenario(const SituationArguments& arguments) {
    if (arguments.disruptions.empty()) return openProjectOrFolder(arguments.scenario).scenario;
    Scenario scenario = std::filesystem::is_directory(arguments.scenario)
                            ? readScenarioFolder(arguments.scenario, {.disruptions = false})
                            : openProjectOrFolder(arguments.scenario).scenario;
    scenario.disruptions = readDisruptions(arguments.disruptions, scenario.network);
    if (scenario.settings.now > scenario.now()) {
        throw InputError(arguments.disruptions, 0,
                         "a disruption starts before the scenario's now, " + formatTime(*scenario.settings.now),
                         "Set now in settings.toml no later than " + formatTime(scenario.now()) + ", or remove it");
    }
    return scenario;
}

}  // namespace

Situation loadSituation(const SituationArguments& arguments) {
    Scenario scenario = loadScenario(arguments);
    scenario.settings.priorityRule = arguments.priorityRule.value_or(scenario.settings.priorityRule);
    scenario.settings.foresight = scenario.settings.foresight || arguments.foresight;
    if (arguments.inForce.empty()) return Situation(std::move(scenario));
    const Time now = timeFrom("--now", arguments.now);
    const Situation first(scenario);
    Plan inForce = loadSoundPlan(arguments.inForce, first);
    detail::JourneysInForce journeys;
    if (const auto file = std::filesystem::path(arguments.inForce) / "journeys.csv";
        arguments.hasPassengers && !scenario.settings.foresight && exists(file))
        journeys = detail::readJourneys(file, scenario, first.timetable(inForce));
    return {std::move(scenario), std::move(inForce), now, std::move(journeys)};
}

Plan loadSoundPlan(const std::string& folder, const Situation& situation) {
    Plan plan = readPlanFolder(folder, situation.scenario());
    if (!canBeScored(situation, plan))
        throw InputError(folder, 0, checkPlan(situation, plan).front().text,
                         "Give a plan of this scenario; the check command lists every fault");
    return plan;
}

std::vector<Lock> lockTrains(const Situation& situation, const Plan& plan, const std::vector<std::string>& trains) {
    std::vector<Lock> locks;
    for (const std::string& train : trains) {
        std::optional<Lock> lock = lockTrain(situation, plan, train);
        if (!lock)
            throw InputError("--lock", 0, "there is no train \"" + train + "\"",
                             "Name a train of the scenario or of the plan");
        locks.push_back(std::move(*lock));
    }
    return locks;
}

void protectInputs(const std::filesystem::path& out, std::initializer_list<std::string> inputs) {
    namespace fs = std::filesystem;
    constexpr auto kTables = std::to_array<std::string_view>(
        {"stations.csv", "links.csv", "trains.csv", "calls.csv", "demand.csv", "disruptions.csv", "settings.toml"});
    if (!fs::exists(out)) return;
    const fs::path target = fs::canonical(out);
    const bool isTable = std::ranges::find(kTables, target.filename().string()) != kTables.end();
    for (const std::string& input : inputs) {
        if (input.empty()) continue;
        const fs::path source = fs::weakly_canonical(input);
        if (source == target || source.parent_path() == target || (isTable && source == target.parent_path())) {
            throw InputError(out, 0, "writing here would destroy " + input + ", which this command reads",
                             "Name another place for --out");
        }
    }
}

void protectScenario(const std::filesystem::path& out) {
    if (exists(out / "stations.csv") && exists(out / "links.csv"))
        throw InputError(out, 0, "this folder holds a scenario", "Name another place for --out");
}

Project projectAt(const std::filesystem::path& file, const Scenario& scenario) {
    if (!std::filesystem::exists(file) || std::filesystem::is_empty(file)) return {scenario};
    Project project = loadProject(file);
    const Scenario& held = project.scenario;
    if (held.network != scenario.network || held.trains != scenario.trains || held.demand != scenario.demand) {
        throw InputError(file, 0, "this project holds another network, timetable or demand", "Name a new file");
    }
    project.scenario.disruptions = scenario.disruptions;
    project.scenario.settings = scenario.settings;
    return project;
}

Time timeFrom(const char* option, const std::string& text) {
    const std::optional<Time> time = parseTime(text);
    if (!time) throw InputError(option, 0, "\"" + text + "\" is not a time", "Write it as H:MM");
    return *time;
}

StationId stationFrom(const char* option, const Network& network, const std::string& code) {
    const std::optional<StationId> station = network.findStation(code);
    if (!station)
        throw InputError(option, 0, "there is no station \"" + code + "\"", "Give its code, as in stations.csv");
    return *station;
}

Date dateFrom(const std::string& argument) {
    const std::optional<Date> date = spelling::dateIn(argument);
    if (!date) throw InputError("--date", 0, "\"" + argument + "\" is not a date", "Write it as YYYY-MM-DD");
    return *date;
}

void printMeasures(std::ostream& stream, const std::vector<Measure>& measures) {
    for (const Measure& measure : measures) stream << "  " << formatTime(measure.time) << ' ' << measure.text << '\n';
}

void printOrders(std::ostream& stream, const Situation& situation, const detail::Concept& orders) {
    std::size_t number = 0;
    for (const detail::Order& order : orders.orders)
        stream << "  " << ++number << ". " << detail::withFullStop(detail::sentenceOf(situation, orders, order))
               << '\n';
    if (const std::string advice = detail::adviceOnWaiting(situation, orders); !advice.empty()) {
        stream << "  " << advice << '\n';
    } else if (orders.orders.empty()) {
        stream << "  No order is needed.\n";
    }
    const std::vector<std::string> changes = detail::changesFromOrdersInForce(situation, orders);
    if (situation.inForce().madeFrom)
        stream << (changes.empty() ? "The orders in force stay as they are.\n" : "Changes\n");
    for (const std::string& change : changes) stream << "  " << detail::withFullStop(change) << '\n';
}

Json conceptAsJson(const Situation& situation, const Plan& plan) {
    Json json{{"orders", Json::array()},
              {"changes", detail::changesFromOrdersInForce(situation, *plan.madeFrom)},
              {"other_ends", Json::array()}};
    for (const detail::Order& order : plan.madeFrom->orders)
        json["orders"].push_back(detail::sentenceOf(situation, *plan.madeFrom, order));
    for (const auto& [end, likelihood, passengerCost, operatingCost, deviation] : plan.otherEnds)
        json["other_ends"].push_back({{"end", formatTime(end)},
                                      {"likelihood", likelihood},
                                      {"passenger_cost", passengerCost},
                                      {"operating_cost", operatingCost},
                                      {"deviation", deviation}});
    return json;
}

void printConflicts(std::ostream& stream, const Conflicts& conflicts) {
    for (const Conflict& conflict : conflicts)
        stream << formatTime(conflict.time) << ' ' << nameOf(conflict.rule) << ": " << conflict.text << '\n';
}

void printRunnability(std::ostream& stream, const Situation& situation, const Plan& plan) {
    if (!canBeScored(situation, plan)) return;
    const Conflicts breaches = checkRunnable(situation, plan);
    if (!breaches.empty()) stream << "It cannot be run as it is:\n";
    printConflicts(stream, breaches);
    if (const auto night = detail::nightImbalancesOf(situation, plan); !night.empty())
        stream << detail::describe(situation, night) << '\n';
}

void printReport(const Console& console, const std::vector<std::string>& report, const Scenario& scenario) {
    if (console.json) {
        Json json = sizeAsJson(scenario);
        json["report"] = report;
        return printJson(console, json);
    }
    for (const std::string& line : report) console.out << line << '\n';
}

void warnOfSyntheticDemand(const Console& console, const Scenario& scenario) {
    if (hasSyntheticDemand(scenario))
        console.errors << "The demand is synthetic, so the figures for passengers are too.\n";
}

void printJson(const Console& console, const Json& json) {
    console.out << json.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void printEither(const Console& console, const Json& json, const std::string& text) {
    console.json ? printJson(console, json) : void(console.out << text);
}

Json asJson(const Score& score) {
    return {{"passenger_cost", score.objectives.passengerCost},
            {"operating_cost", score.objectives.operatingCost},
            {"deviation", score.objectives.deviation},
            {"opt_outs", score.optOuts}};
}

Json asJson(const Conflicts& conflicts) {
    Json list = Json::array();
    for (const Conflict& conflict : conflicts) {
        list.push_back({{"rule", nameOf(conflict.rule)},
                        {"time", formatTime(conflict.time)},
                        {"train", conflict.culprit.train},
                        {"text", conflict.text}});
    }
    return list;
}

Json runnabilityAsJson(const Situation& situation, const Plan& plan) {
    Json night = Json::array();
    if (canBeScored(situation, plan)) {
        for (const auto& [station, pool, sets] : detail::nightImbalancesOf(situation, plan))
            night.push_back({{"station", situation.network()[station].code},
                             {"pool", situation.pools().nameOf(pool)},
                             {"sets", sets}});
    }
    return {{"runnable", isRunnable(situation, plan)},
            {"breaches", asJson(checkRunnable(situation, plan))},
            {"sets_out_of_place", night}};
}

Json sizeAsJson(const Scenario& scenario) {
    return {{"stations", scenario.network.stations().size()},
            {"links", scenario.network.links().size()},
            {"trains", scenario.trains.size()},
            {"passengers", scenario.passengerCount()}};
}

}  // namespace turnback::cli
