#include "app/cli/corridor_commands.h"
#include "app/cli/options/options.h"
#include "engine/base/text.h"

namespace turnback::cli {
namespace {

void declareMicroMethods(CLI::App& app, MicroArguments& arguments) {
    std::map<std::string, MicroMethod> methods;
    for (const MicroMethod method : kMicroMethods) methods.emplace(lowerCase(nameOf(method)), method);
    const auto choose = [&arguments, methods](const std::vector<std::string>& names) {
        for (const std::string& name : names) arguments.methods.push_back(methods.at(lowerCase(name)));
    };
    app.add_option_function<std::vector<std::string>>("--method", choose,
                                                      "Several, with commas, are set side by side; default: h3")
        ->check(CLI::IsMember(methods, CLI::ignore_case))
        ->delimiter(',')
        ->allow_extra_args(false);
    MicroOptions& options = arguments.options;
    app.add_flag_callback(
        "--fixed-routes", [&options] { options.reroutes = false; }, "Keep every train on its usual tracks");
    app.add_flag_callback(
        "--no-holds", [&options] { options.holds = false; }, "H3 as in the paper: no train waits for passengers");
    app.add_option("--seconds", options.seconds, "For each method; default: 60")->check(between(0, 1e6));
    declareSolver(app, options.solver);
    declareSeed(app, options.seed);
}

void declareMicro(Commands& commands) {
    auto [app, arguments] = commands.add("micro", "Order the trains on a corridor's blocks, for the passengers", micro);
    declareSituation(app, arguments.situation);
    app.add_option("--plan", arguments.plan, "A plan folder; default: the planned timetable, undisrupted")
        ->type_name("DIR");
    app.add_option("--corridor", arguments.corridor,
                   "Its ends, and stations between; default: the one with blocks, or the disruption's")
        ->type_name("A,B")
        ->delimiter(',')
        ->allow_extra_args(false);
    app.add_option("--from", arguments.from, "Default: all of a short day, else two hours")->type_name("H:MM");
    app.add_option("--until", arguments.until, "Default: two hours after --from")->type_name("H:MM");
    CLI::Option* delay = app.add_option("--delay", arguments.delays, "An entrance delay; may be repeated")
                             ->type_name("TRAIN MINUTES")
                             ->allow_extra_args(false);
    app.add_option("--order", arguments.orders,
                   "The first leaves the station before the second takes that link; may be repeated")
        ->type_name("FIRST SECOND STATION")
        ->allow_extra_args(false);
    declareMicroMethods(app, arguments);
    app.add_option("--weibull", arguments.weibull, "Draw the entrance delays; scale and shift in minutes")
        ->type_name("SHAPE,SCALE,SHIFT")
        ->delimiter(',')
        ->allow_extra_args(false);
    CLI::Option* draws = app.add_option("--draws", arguments.draws, "Draw them this often, and report the means")
                             ->check(CLI::Range(1, 100'000))
                             ->excludes(delay);
    CLI::Option* bound = app.add_flag("--macroscopic-bound", arguments.macroscopicBound,
                                      "Also the bound without conflicts, which may take long")
                             ->excludes(draws);
    CLI::Option* out =
        app.add_option("--out", arguments.out, "A folder for the tables of the best schedule, or of the draws")
            ->type_name("DIR");
    app.add_flag("--check", arguments.onlyChecks, "Only list the conflicts of the timetable's own times")
        ->excludes(draws, delay, bound, out, "--method", "--weibull");
}

void declareDispatch(Commands& commands) {
    auto [app, arguments] = commands.add("dispatch", "Solve a DISPLIB train dispatching problem", dispatch);
    DispatchOptions& options = arguments.options;
    app.add_option("PROBLEM", arguments.problem, "A JSON file")->required();
    app.add_option("--out", arguments.out, "The solution to write")->type_name("FILE")->required();
    app.add_option("--seconds", options.seconds, "Stop after so long; default: 30")->check(between(0, 1e6));
    app.add_option("--iterations", options.moves, "Or after this many moves on each thread")
        ->check(CLI::Range(0, 2'000'000'000));
    declareThreads(app, options.threads);
    declareSeed(app, options.seed);
}

}  // namespace

void declareCorridorCommands(Commands& commands) {
    declareMicro(commands);
    declareDispatch(commands);
}

}  // namespace turnback::cli
