#pragma once

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"

namespace turnback::cli {

/// Collects the subcommands and their arguments. Parsing sets `action` to run the one that the command line names.
struct Commands {
    Console& console;
    CLI::App app{"Turnback: disposition timetables for a blocked railway line", "turnback-cli"};
    std::function<Status()> action;

    template <class Arguments>
    std::pair<CLI::App&, Arguments&> add(const char* name, const char* purpose,
                                         Status (*command)(const Arguments&, const Console&)) {
        const auto arguments = std::make_shared<Arguments>();
        CLI::App& added = *app.add_subcommand(name, purpose);
        added.add_flag("--json", console.json, "Print one JSON object instead of text");
        added.callback([this, arguments, command] {
            action = [this, arguments, command] { return command(*arguments, console); };
        });
        return {added, *arguments};
    }
};

void declarePlanCommands(Commands& commands);
void declareDataCommands(Commands& commands);
void declareModelCommands(Commands& commands);
void declareCorridorCommands(Commands& commands);
void declarePlaybookCommand(Commands& commands);

void declareScenario(CLI::App& app, std::string& scenario);
void declareSituation(CLI::App& app, SituationArguments& arguments);
void declareSeed(CLI::App& app, std::uint64_t& seed);
void declareSolver(CLI::App& app, Solver& solver);
CLI::Option* declareThreads(CLI::App& app, int& threads, const std::string& use = "Threads");
CLI::Validator between(double least, double most);

template <class Value>
CLI::Option* addChoice(CLI::App& app, const char* name, Value& value, const std::map<std::string, Value>& choices,
                       const char* help) {
    return app
        .add_option_function<std::string>(
            name, [&value, choices](const std::string& word) { value = choices.at(word); }, help)
        ->check(CLI::IsMember(choices));
}

}  // namespace turnback::cli
