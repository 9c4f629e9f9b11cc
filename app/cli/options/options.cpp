#include "app/cli/options/options.h"

#include <charconv>

#include "engine/base/text.h"

namespace turnback::cli {

void declareScenario(CLI::App& app, std::string& scenario) {
    app.add_option("SCENARIO", scenario, "A scenario folder or a .turnback project file")->required();
}

void declareSituation(CLI::App& app, SituationArguments& arguments) {
    declareScenario(app, arguments.scenario);
    app.add_option("--disruptions", arguments.disruptions, "Use these disruptions instead of the scenario's own")
        ->type_name("FILE");
    CLI::Option* inForce =
        app.add_option("--in-force", arguments.inForce, "The plan that has run so far")->type_name("DIR");
    inForce->needs(
        app.add_option("--now", arguments.now, "The time of planning again")->type_name("H:MM")->needs(inForce));
}

void declareSeed(CLI::App& app, std::uint64_t& seed) {
    // The parser's own conversion would read 010 as octal, and clamp what is too large.
    const auto read = [&seed](const std::string& text) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
        if (error != std::errc() || *end != '\0')
            throw CLI::ValidationError("--seed", "give a whole number from 0 to 2^64 - 1");
    };
    app.add_option_function<std::string>("--seed", read,
                                         "Fixes the passengers' priority order and the search; default: 1")
        ->type_name("N");
}

CLI::Validator between(double least, double most) {
    return {[=](const std::string& text) {
                const std::optional<double> number = parseNumber(text);
                return number >= least && number <= most
                           ? ""
                           : "give a number from " + formatNumber(least) + " to " + formatNumber(most);
            },
            ""};
}

CLI::Option* declareThreads(CLI::App& app, int& threads, const std::string& use) {
    return app.add_option("--threads", threads, use + "; default: one for each core")->check(CLI::Range(1, 1024));
}

void declareSolver(CLI::App& app, Solver& solver) {
    addChoice(app, "--solver", solver, {{"glpk", Solver::Glpk}, {"cbc", Solver::Cbc}},
              "Default: cbc if it is installed");
}

}  // namespace turnback::cli
