#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/text.h"
#include "engine/formats/circulation_table.h"
#include "engine/formats/stock_tables.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"
#include "engine/stock/check.h"
#include "engine/stock/inferred_fleet.h"
#include "engine/stock/loop/summary.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

/// What each of the command's three jobs comes to.
struct StockAnswer {
    Plan plan;
    Json json;
    std::string summary;
};

StockAnswer answerFrom(StockResult result) {
    const Json json{{"objective", result.objective},
                    {"bound", result.bound},
                    {"gap", result.gap()},
                    {"status", nameOf(result.status)},
                    {"method", result.method == StockMethod::Paths ? "paths" : "composition"},
                    {"seconds", result.seconds}};
    const std::string sentence = summarise(result);
    return {std::move(result.plan), json, sentence};
}

StockAnswer fitToPassengers(const StockArguments& arguments, const Situation& situation, const WorkingFleet& fleet,
                            const Plan& plan, const std::stop_token& stop, const Console& console) {
    LoopOptions options = arguments.loop;
    options.stock.stop = stop;
    if (!arguments.candidates.empty()) options.candidates = readExtraStops(arguments.candidates, situation, plan);
    int number = 0;
    options.onIteration = [&](const LoopIteration& iteration) {
        console.errors << fmt::format("Iteration {}: {}\n", ++number, summarise(situation, iteration));
    };
    LoopResult result = fitStockToPassengers(situation, fleet, plan, options);
    Json json{{"objective", result.iterations[result.best].cost()},
              {"bound", result.bounds.withEveryStop.value_or(result.bounds.withOperatorControl)},
              {"bound_ic", result.bounds.infiniteCapacity},
              {"bound_woc", result.bounds.withOperatorControl},
              {"seconds", result.seconds},
              {"best_iteration", result.best + 1},
              {"iterations", Json::array()}};
    for (const LoopIteration& iteration : result.iterations) {
        Json entry{{"service_cost", iteration.serviceCost},
                   {"system_cost", iteration.systemCost},
                   {"refusals", iteration.refusals},
                   {"status", nameOf(iteration.status)}};
        if (iteration.stop)
            entry["stop"] = {{"train", iteration.stop->train},
                             {"station", situation.network()[iteration.stop->station].code}};
        json["iterations"].push_back(entry);
    }
    const std::string sentence = summarise(result);
    return {std::move(result.plan), json, sentence};
}

void saveCirculation(const std::filesystem::path& path, const WorkingFleet& planned) {
    Project project = openProjectOrFolder(path);
    project.scenario.fleet = planned.fleet;
    const bool hasNewPools = !planned.isInferred && detail::stock::setPoolsFromFleet(project.scenario);
    if (!is_directory(path)) return saveProject(path, project);
    detail::writeTables(path / "fleet", detail::fleetTables(), project.scenario, {"connections", "circulation"});
    if (planned.isInferred)
        detail::writeTables(path / "fleet", detail::fleetTables(), project.scenario,
                            {"types", "compositions", "shunting", "depots"});
    if (hasNewPools) detail::writePlannedTrains(path, project.scenario);
}

Json asJson(const Situation& situation, const WorkingFleet& fleet, const StockReport& report) {
    Json json{{"inferred_fleet", fleet.isInferred},
              {"remarks", fleet.remarks},
              {"units_in_use", report.unitsInUse},
              {"trips_without_unit", report.tripsWithoutUnit},
              {"units_off_balance", report.unitsOffBalance},
              {"length_km", report.lengthKilometres},
              {"delay_minutes", report.delayMinutes},
              {"refusals", report.refusals},
              {"broken_restrictions", report.brokenRestrictions},
              {"orders", Json::array()}};
    for (const ShuntingMove& order : report.orders) {
        if (order.change == ShuntingMove::Change::None) continue;
        json["orders"].push_back({{"time", formatTime(order.time)},
                                  {"station", situation.network()[order.station].code},
                                  {"change", nameOf(order.change)},
                                  {"text", order.text}});
    }
    return json;
}

void print(std::ostream& out, const Network& network, const StockReport& report) {
    for (const std::string& sentence : report.brokenRestrictions) out << sentence << '\n';
    for (const StockTrip& trip : report.trips) {
        if (trip.units.empty())
            out << fmt::format("  {} No unit for {} from {} to {}\n", formatTime(trip.departure), trip.label,
                               network[trip.from].label(), network[trip.to].label());
    }
    for (const ShuntingMove& order : report.orders) {
        if (order.change != ShuntingMove::Change::None)
            out << fmt::format("  {} {}: {}\n", formatTime(order.time), network[order.station].label(), order.text);
    }
}

}  // namespace

Status stock(const StockArguments& arguments, const Console& console) {
    const bool isPlanning = arguments.plan.empty();
    const Situation given = loadSituation(arguments.situation);
    const Situation situation = isPlanning ? wholeDay(given.scenario()) : given;
    const StopOnSignal signal;
    StockOptions options = arguments.loop.stock;
    options.stop = signal.token();
    if (!arguments.out.empty()) {
        protectInputs(arguments.out, {arguments.situation.inForce, arguments.situation.scenario});
        protectScenario(arguments.out);
        detail::protectFleet(arguments.out);
    }
    WorkingFleet fleet;
    StockAnswer answer;
    if (isPlanning) {
        PlannedStock planned = planStock(situation.scenario(), options);
        answer = answerFrom(planned.result);
        answer.json.update({{"fleet_size", planned.fleetSize}, {"fleet_size_bound", planned.leastFleetSize}});
        answer.summary = summarise(planned);
        fleet = std::move(planned.fleet);
        if (arguments.save) saveCirculation(arguments.situation.scenario, fleet);
    } else {
        const Plan plan = loadSoundPlan(arguments.plan, situation);
        fleet = workingFleet(situation.scenario(), options);
        answer = arguments.fits || arguments.loop.stops != StopMethod::None
                     ? fitToPassengers(arguments, situation, fleet, plan, options.stop, console)
                     : answerFrom(rescheduleStock(situation, fleet, plan, options));
    }
    const std::vector<std::string> faults = checkCirculation(situation, fleet.fleet, answer.plan);
    for (const std::string& fault : faults) console.errors << "The circulation is at fault: " << fault << '\n';
    if (!faults.empty()) return Status::RuleBroken;

    const StockReport report = reportOnStock(situation, fleet, answer.plan, options);
    if (!arguments.out.empty()) {
        isPlanning ? detail::writePlanCirculation(std::filesystem::path(arguments.out) / "circulation.csv",
                                                  situation.scenario(), answer.plan)
                   : writePlanFolder(arguments.out, situation.scenario(), answer.plan);
        writeStockTables(arguments.out, situation.network(), report);
    }
    const Conflicts conflicts = isPlanning ? Conflicts() : checkPlan(situation, answer.plan);
    printConflicts(console.errors, conflicts);
    const Status status = conflicts.empty() ? Status::Done : Status::RuleBroken;
    warnOfSyntheticDemand(console, situation.scenario());
    if (console.json) {
        answer.json.update(asJson(situation, fleet, report));
        printJson(console, answer.json);
        return status;
    }
    for (const std::string& remark : fleet.remarks) console.out << remark << '\n';
    console.out << answer.summary << '\n' << summarise(report) << '\n';
    print(console.out, situation.network(), report);
    return status;
}

}  // namespace turnback::cli
