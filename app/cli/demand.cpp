#include "app/cli/commands.h"
#include "engine/io/demand_table.h"
#include "engine/io/scenario_folder.h"
#include "engine/store/project_file.h"

namespace turnback::cli {

Status demand(const DemandArguments& arguments, const Console& console) {
    const std::filesystem::path path = arguments.scenario;
    Project project =
        is_directory(path) ? Project{readScenarioFolder(path, {.demand = false})} : openProjectOrFolder(path);
    DemandImport imported = importDemandTable(arguments.table, project.scenario);
    project.replaceDemand(std::move(imported.rows));
    if (is_directory(path)) {
        writeDemand(path / "demand.csv", project.scenario);
    } else {
        saveProject(path, project);
    }
    printReport(console, imported.report, project.scenario);
    return Status::Done;
}

}  // namespace turnback::cli
