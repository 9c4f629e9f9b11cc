#include "engine/setup/scenarios.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/exercise_file.h"
#include "engine/formats/scenario_folder.h"
#include "engine/setup/revision.h"

namespace turnback::setup {
namespace {

bool isTaken(const Project& project, const std::string& name) {
    return std::ranges::count(scenarioNames(project.scenario, project.others), name) > 0;
}

void expectFree(const Project& project, const std::string& name) {
    if (name.empty() || trimmed(name) != name || name.find_first_of("\r\n") != std::string::npos)
        throw Refusal("Give the scenario a name on one line, without spaces round it.");
    if (isTaken(project, name))
        throw Refusal(fmt::format("The project has a scenario \"{}\" already. Choose another name.", name));
}

Project takeOut(Project& project, const std::string& name) {
    const auto found = std::ranges::find(project.others, name,
                                         [](const OtherScenario& other) { return other.project->scenario.name; });
    if (found == project.others.end()) {
        const std::vector<std::string> names = scenarioNames(project.scenario, project.others);
        throw Refusal(
            fmt::format("The project has no scenario \"{}\". Choose from: {}.", name, listed(names, names.size())));
    }
    Project taken = *found->project;
    project.others.erase(found);
    return taken;
}

void use(Project& project, Project next) {
    next.others = std::exchange(project.others, {});
    next.others.push_back({std::make_shared<Project>(std::move(project))});
    project = std::move(next);
}

}  // namespace

std::vector<std::string> scenarioNames(const Scenario& inUse, const std::vector<OtherScenario>& others) {
    std::vector<std::string> names{inUse.name};
    for (const OtherScenario& other : others) names.push_back(other.project->scenario.name);
    std::ranges::sort(names);
    return names;
}

void useScenario(Project& project, const std::string& name) {
    if (name != project.scenario.name) use(project, takeOut(project, name));
}

void renameScenario(Project& project, const std::string& name) {
    if (name != project.scenario.name) expectFree(project, name);
    project.scenario.name = name;
}

void duplicateScenario(Project& project, const std::string& name) {
    expectFree(project, name);
    Project copy = project;
    copy.scenario.name = name;
    use(project, std::move(copy));
}

void addScenarios(Project& project, Project added) {
    for (const OtherScenario& other : std::exchange(added.others, {})) addScenarios(project, *other.project);
    const std::string wanted = added.scenario.name;
    for (int number = 2; isTaken(project, added.scenario.name); ++number)
        added.scenario.name = fmt::format("{} {}", wanted, number);
    use(project, std::move(added));
}

void removeScenario(Project& project, const std::string& name) {
    if (name == project.scenario.name) {
        if (project.others.empty()) throw Refusal("A project keeps at least one scenario.");
        useScenario(project, project.others.back().project->scenario.name);
    }
    takeOut(project, name);
}

void exportScenario(const std::filesystem::path& folder, const Project& project) {
    if (exists(folder) && (!is_directory(folder) || !is_empty(folder)))
        throw InputError(folder, 0, "this exists already", "Name a new folder, or move it away");
    writeScenarioFolder(folder, project.scenario);
    int number = 0;
    for (const Exercise& exercise : project.training.exercises)
        writeExerciseFile(folder / "exercises" / fmt::format("{:03}.toml", ++number), project.scenario, exercise);
}

}  // namespace turnback::setup
