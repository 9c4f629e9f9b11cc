#include "app/cli/commands.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/demand/gravity.h"
#include "engine/model/demand_label.h"
#include "engine/store/project_file.h"

namespace turnback::cli {

Status demand(const DemandArguments& arguments, const Console& console) {
    const std::filesystem::path path = arguments.scenario;
    Project project =
        is_directory(path) ? Project{readScenarioFolder(path, {.demand = false})} : openProjectOrFolder(path);
    DemandOptions options{.codes = arguments.codes, .profile = arguments.profile};
    if (!arguments.origins.empty())
        options.origins = arguments.origins == "rows" ? DemandOptions::Side::Rows : DemandOptions::Side::Columns;
    DemandImport imported =
        arguments.table.empty()
            ? gravityDemand(project.scenario, {arguments.gravity, arguments.seed, arguments.profile})
            : importDemandTable(arguments.table, project.scenario, options);
    labelDemand(project.scenario, imported.isSynthetic);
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
