#include "app/cli/options/options.h"
#include "engine/base/text.h"

namespace turnback::cli {
namespace {

void declarePassengers(CLI::App& app, SituationArguments& arguments) {
    app.add_option_function<std::string>(
           "--priority", [&arguments](const std::string& code) { arguments.priorityRule = findPriorityRule(code); },
           "Who chooses first: D earliest, M most to lose, S short, L long journeys, R random; default: the "
           "scenario's")
        ->check(CLI::IsMember({"D", "M", "S", "L", "R"}, CLI::ignore_case));
    app.add_flag("--foresight", arguments.foresight,
                 "Passengers choose as if they had known of the disruption, instead of riding on as usual until now");
    arguments.hasPassengers = true;
}

void declareModel(CLI::App& app, AssignArguments& arguments) {
    FlowOptions& options = arguments.options;
    std::map<std::string, PassengerModel> models;
    for (const PassengerModel model : kPassengerModels) models.emplace(codeOf(model), model);
    addChoice(app, "--model", options.model, models, "How passengers behave; default: priority");
    app.add_option("--tolerance", options.tolerance, "The gap at which a fixed point counts as settled")
        ->check([](const std::string& text) {
            return parseNumber(text) >= 0.0 && parseNumber(text) <= 1.0 ? "" : "give a share from 0 to 1";
        });
    app.add_option("--max-iterations", options.mostIterations, "Of a fixed point; default: 50")
        ->check(CLI::Range(1, 100'000));
    app.add_flag_callback(
        "--undamped", [&options] { options.damped = false; },
        "Let passengers expect the last loads, as in the thesis, not the mean of all");
    CLI::Option* realisations = app.add_option("--realisations", arguments.realisations,
                                               "Draw this many priority orders, and report the spread")
                                    ->check(CLI::Range(1, 1'000'000));
    app.add_flag("--all-rules", arguments.allRules, "Draw them for each of the five priority rules")
        ->needs(realisations);
    declareThreads(app, arguments.threads, "For the realisations");
}

void declareLocks(CLI::App& app, std::vector<std::string>& locks) {
    app.add_option("--lock", locks, "Keep this train exactly as it runs; may be repeated")
        ->type_name("TRAIN")
        ->allow_extra_args(false);
}

void declareGuidance(CLI::App& app, SolveArguments& arguments) {
    CLI::Option* from = app.add_option("--from", arguments.from, "Start from this plan too")->type_name("DIR");
    app.add_option("--playbook", arguments.playbook, "Start from the nearest concept of this folder or project too")
        ->type_name("DIR")
        ->excludes(from);
    declareLocks(app, arguments.locks);
    app.add_option("--lock-order", arguments.lockedOrders, "Keep this order of the plan to start from; may be repeated")
        ->type_name("N")
        ->needs(from)
        ->allow_extra_args(false);
    std::map<std::string, MeasureKind> kinds;
    for (const MeasureKind kind : kForbiddable) {
        std::string name(nameOf(kind));
        std::ranges::replace(name, ' ', '-');
        kinds[name] = kind;
    }
    const auto forbid = [&arguments, kinds](const std::vector<std::string>& names) {
        for (const std::string& name : names) arguments.forbidden.insert(kinds.at(name));
    };
    app.add_option_function<std::vector<std::string>>("--forbid", forbid,
                                                      "Do without this kind of measure; may be repeated")
        ->check(CLI::IsMember(kinds))
        ->allow_extra_args(false);
    app.add_option("--max-passenger-cost", arguments.limits[Objective::PassengerCost], "An upper bound, in minutes");
    app.add_option("--max-operating-cost", arguments.limits[Objective::OperatingCost], "An upper bound");
    app.add_option("--max-deviation", arguments.limits[Objective::Deviation], "An upper bound");
}

void declareCheck(Commands& commands) {
    auto [app, arguments] = commands.add("check", "Check a scenario's files, and a plan against the rules", check);
    declareSituation(app, arguments.situation);
    app.add_flag("--runnable", arguments.mustBeRunnable,
                 "Also exit with 1 if a train lacks a set, room or a route that it may use");
    app.add_option("--plan", arguments.plan, "A plan folder")->type_name("DIR");
}

void declareAssign(Commands& commands) {
    auto [app, arguments] =
        commands.add("assign", "Assign the passengers to a plan, or to normal service, and score it", assign);
    declareSituation(app, arguments.situation);
    app.add_option("--plan", arguments.plan, "A plan folder")->type_name("DIR");
    app.add_option("--out", arguments.out, "Write journeys.csv, loads.csv and further tables here")->type_name("DIR");
    declareSeed(app, arguments.options.seed);
    declarePassengers(app, arguments.situation);
    declareModel(app, arguments);
    app.add_flag("--system-optimum", arguments.systemOptimum,
                 "Also find the least passenger cost, and the price of anarchy");
    app.add_option("--repeat", arguments.repeat, "Time this many assignments, and report the median")
        ->check(CLI::Range(1, 1'000'000));
}

void declareSolve(Commands& commands) {
    auto [app, arguments] = commands.add("solve", "Search for disposition timetables, and print the shortlist", solve);
    SearchOptions& options = arguments.options;
    declareSituation(app, arguments.situation);
    app.add_option("--out", arguments.out, "A folder for the front and its plans, or a .turnback project")
        ->type_name("DIR");
    app.add_flag("--floor", arguments.floor, "Also give a passenger cost that no plan undercuts");
    CLI::Option* seconds =
        app.add_option("--seconds", options.seconds, "Search for this long")->check([](const std::string& text) {
            return parseNumber(text) >= 0.0 ? "" : "give a number of seconds";
        });
    app.add_option("--iterations", options.iterations, "Try this many moves")
        ->check(CLI::Range(0, 2'000'000'000))
        ->excludes(seconds);
    declareSeed(app, options.seed);
    declarePassengers(app, arguments.situation);
    declareThreads(app, options.threads);
    addChoice(app, "--preset", options.preset,
              {{"default", Preset::Default}, {"trains", Preset::Trains}, {"thesis", Preset::Thesis}},
              "trains: search train by train; thesis: the search of Binder (2017), unchanged");
    app.add_flag("--lawful", options.isLawfulEnough,
                 "Search train by train under rules 1 to 7 alone, so that plans may lack sets or room");
    app.add_option("--max-orders", options.mostOrders, "The most orders that a concept may have")
        ->check(CLI::Range(1, 1000))
        ->capture_default_str();
    addChoice(app, "--scope", options.scope, {{"affected", Scope::Affected}, {"all", Scope::All}},
              "Which trains may change; default: affected, or all under the thesis preset");
    declareGuidance(app, arguments);
}

void declareExpand(Commands& commands) {
    auto [app, arguments] = commands.add("expand", "Work out the plan that a concept's orders give", expand);
    declareSituation(app, arguments.situation);
    app.add_option("--orders", arguments.orders, "A table of orders")->type_name("FILE")->required();
    app.add_option("--out", arguments.out, "A folder for the plan")->type_name("DIR")->required();
    app.add_flag("--worth", arguments.showsWorth,
                 "Also say what each order is worth, and what an early or late end gives");
    app.add_flag("--lines", arguments.showsLines, "Also say what each line does, and draft its notice for passengers");
    declareSeed(app, arguments.seed);
    declarePassengers(app, arguments.situation);
}

void declareResolve(Commands& commands) {
    auto [app, arguments] = commands.add("resolve", "Retime a plan's trains until no conflict is left", resolve);
    declareSituation(app, arguments.situation);
    app.add_option("--plan", arguments.plan, "A plan folder; default: no measures, so that trains queue")
        ->type_name("DIR");
    app.add_option("--out", arguments.out, "A folder for the resolved plan")->type_name("DIR")->required();
    declareLocks(app, arguments.locks);
}

void declareCompare(Commands& commands) {
    auto [app, arguments] =
        commands.add("compare", "Set plans side by side, also for a disruption that lasts longer", comparePlans);
    declareSituation(app, arguments.situation);
    app.add_option("PLAN", arguments.plans, "Plan folders")->required()->expected(1, 26);
    declarePassengers(app, arguments.situation);
    declareSeed(app, arguments.seed);
}

void declareExport(Commands& commands) {
    auto [app, arguments] =
        commands.add("export", "Write a plan as a table, a GTFS feed, or GTFS-Realtime trip updates", exportTimetable);
    const std::map<std::string, ExportFormat> formats{
        {"csv", ExportFormat::Csv}, {"gtfs", ExportFormat::Gtfs}, {"gtfs-rt", ExportFormat::GtfsRealtime}};
    declareSituation(app, arguments.situation);
    app.add_option("--plan", arguments.plan, "A plan folder")->type_name("DIR")->required();
    addChoice(app, "--format", arguments.format, formats, "What to write")->required();
    app.add_option("--out", arguments.out, "The file to write")->type_name("FILE")->required();
    app.add_option("--date", arguments.date, "The service day; default: the scenario's")->type_name("YYYY-MM-DD");
    app.add_option("--timezone", arguments.timezone, "Such as Europe/Zurich; default: the scenario's");
}

}  // namespace

void declarePlanCommands(Commands& commands) {
    declareCheck(commands);
    declareAssign(commands);
    declareSolve(commands);
    declareExpand(commands);
    declareResolve(commands);
    declareCompare(commands);
    declareExport(commands);
}

}  // namespace turnback::cli
