#include "engine/setup/scenarios.h"

#include <ostream>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "engine/base/input_error.h"
#include "engine/formats/exercise_file.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

Project projectWithAdded(const ScenariosArguments& arguments) {
    if (arguments.add.empty()) return loadProject(arguments.project);
    Project added = openProjectOrFolder(arguments.add);
    if (std::filesystem::is_directory(arguments.add))
        added.training.exercises = readExercises(arguments.add, added.scenario);
    if (!std::filesystem::exists(arguments.project)) return added;
    Project project = loadProject(arguments.project);
    setup::addScenarios(project, std::move(added));
    return project;
}

}  // namespace

Status scenarios(const ScenariosArguments& arguments, const Console& console) {
    if (!isProjectFile(arguments.project))
        throw InputError(arguments.project, 0, "only a project holds several scenarios",
                         "Name a .turnback file, and give the folder to --add");
    Project project = projectWithAdded(arguments);
    bool isChanged = !arguments.add.empty();
    for (const auto& [name, change] : {std::pair(arguments.use, &setup::useScenario),
                                       {arguments.duplicate, &setup::duplicateScenario},
                                       {arguments.rename, &setup::renameScenario},
                                       {arguments.remove, &setup::removeScenario}}) {
        if (name.empty()) continue;
        change(project, name);
        isChanged = true;
    }
    if (!arguments.out.empty()) setup::exportScenario(arguments.out, project);
    if (isChanged) saveProject(arguments.project, project);
    const std::vector<std::string> names = setup::scenarioNames(project.scenario, project.others);
    if (console.json) {
        printJson(console, {{"in_use", project.scenario.name}, {"scenarios", names}});
        return Status::Done;
    }
    for (const std::string& name : names) console.out << (name == project.scenario.name ? "* " : "  ") << name << '\n';
    return Status::Done;
}

}  // namespace turnback::cli
