#include "app/cli/options/options.h"
#include "engine/import/demand/gravity.h"

namespace turnback::cli {
namespace {

void declareImport(Commands& commands) {
    auto [app, arguments] = commands.add("import-gtfs", "Make a scenario from one day of a GTFS feed", importFeed);
    app.add_option("FEED", arguments.feed, "A GTFS zip or folder")->required();
    app.add_option("--date", arguments.date, "The service day")->type_name("YYYY-MM-DD")->required();
    app.add_option("--out", arguments.out, "A scenario folder, or a new .turnback project")
        ->type_name("DIR")
        ->required();
    app.add_option("--capacity", arguments.capacity, "Passengers that every train carries")
        ->check(CLI::Range(1, 1'000'000))
        ->capture_default_str();
    app.add_option("--agency", arguments.agencies, "Only this agency, by id or name; may be repeated")
        ->type_name("NAME")
        ->allow_extra_args(false);
    app.add_option("--route", arguments.routes, "Only this route, by id or name; may be repeated")
        ->type_name("NAME")
        ->allow_extra_args(false);
    app.add_option("--area", arguments.area, "Cut the trains to this area, in degrees")->type_name("S,W,N,E");
    app.add_option("--hours", arguments.hours, "Only trains under way in these hours")->type_name("H:MM-H:MM");
    app.add_flag("--train-numbers", arguments.trainNumbers, "Name trains by their numbers, not their trip ids");
    app.add_flag("--separate-trips", arguments.separateTrips, "Do not make one train of a block's through trips");
    app.add_flag("--single-track", arguments.singleTrack,
                 "Give one track to stretches where trains only cross at stations");
    app.add_flag("--replace", arguments.replace,
                 "Replace the folder's network, timetable and settings; its demand and disruptions stay");
}

void declareDemand(Commands& commands) {
    auto [app, arguments] = commands.add("demand", "Replace a scenario's demand", demand);
    declareScenario(app, arguments.scenario);
    CLI::Option_group* source = app.add_option_group("Source");
    source->require_option(1);
    CLI::Option* table =
        source->add_option("--od", arguments.table, "Counts as a long table or a matrix, in CSV or xlsx")
            ->type_name("FILE");
    source->add_option("--gravity", arguments.gravity, "Make up this many passengers")
        ->type_name("PASSENGERS")
        ->check(CLI::Range(1, GravityOptions::kMostPassengers));
    app.add_option("--codes", arguments.codes, "A list of the table's own station codes")
        ->type_name("FILE")
        ->needs(table);
    app.add_option("--origins", arguments.origins, "The side of a matrix that has the origins")
        ->check(CLI::IsMember({"rows", "columns"}))
        ->needs(table);
    app.add_option("--profile", arguments.profile, "A table of hour and share, for demand without times")
        ->type_name("FILE");
    declareSeed(app, arguments.seed);
}

void declareScenarios(Commands& commands) {
    auto [app, arguments] = commands.add("scenarios", "List or change a project's scenarios", scenarios);
    app.add_option("PROJECT", arguments.project, "A .turnback project file; --add makes it if need be")->required();
    app.add_option("--add", arguments.add, "Add a folder's or another project's, and use it")->type_name("SCENARIO");
    app.add_option("--use", arguments.use, "Make this the one that other commands work on")->type_name("NAME");
    app.add_option("--duplicate", arguments.duplicate, "Copy the one in use under this name, and use the copy")
        ->type_name("NAME");
    app.add_option("--rename", arguments.rename, "Give the one in use this name")->type_name("NAME");
    app.add_option("--remove", arguments.remove, "Remove this one, with its plans")->type_name("NAME");
    app.add_option("--out", arguments.out, "Export the one in use as a new folder")->type_name("DIR");
}

void declareHistory(Commands& commands) {
    auto [app, arguments] =
        commands.add("import-history", "Place a log of real disruptions on a scenario's network", importLog);
    declareScenario(app, arguments.scenario);
    app.add_option("FILE", arguments.log, "A log of Rijden de Treinen, or a table of from, to, start and end")
        ->required();
    app.add_option("--out", arguments.out, "A folder for a table of each incident, or a .turnback project")
        ->type_name("DIR")
        ->required();
    app.add_option("--stations", arguments.stations, "Coordinates of the log's stations")->type_name("FILE");
    app.add_option("--neighbours", arguments.neighbours, "Which of the log's stations are neighbours")
        ->type_name("FILE");
    app.add_option("--tracks-left", arguments.tracksLeft, "Assumed where the log does not say; default: 0")
        ->check(CLI::Range(0, kMostTracks));
}

void declareActual(Commands& commands) {
    auto [app, arguments] =
        commands.add("import-actual", "Make a plan of what was actually run, and score it", importActual);
    declareSituation(app, arguments.situation);
    app.add_option("FILE", arguments.snapshots, "Snapshots of GTFS-Realtime trip updates, or an operator's .csv table")
        ->required();
    app.add_option("--out", arguments.out, "A folder for the plan")->type_name("DIR")->required();
    declareSeed(app, arguments.seed);
}

void declareReplay(Commands& commands) {
    auto [app, arguments] =
        commands.add("replay", "Run an exercise with the engine deciding, and print the debrief", replay);
    declareScenario(app, arguments.scenario);
    app.add_option("EXERCISE", arguments.exercise,
                   "The name of one of the scenario's, a .toml file, or a .csv of disruptions");
    app.add_option("--attempt", arguments.attempt, "Debrief this saved attempt instead")->type_name("NAME");
    app.add_option("--out", arguments.out, "Write the timetable that ran, and the real disruptions, here")
        ->type_name("DIR");
    app.add_option("--iterations", arguments.iterations, "Moves for each decision; default: by the scenario's size")
        ->check(CLI::Range(0, 2'000'000'000));
    declareThreads(app, arguments.threads);
    declareSeed(app, arguments.seed);
}

}  // namespace

void declareDataCommands(Commands& commands) {
    declareImport(commands);
    declareDemand(commands);
    declareScenarios(commands);
    declareHistory(commands);
    declareActual(commands);
    declareReplay(commands);
}

}  // namespace turnback::cli
