#include "app/cli/commands.h"
#include "engine/io/input_error.h"
#include "engine/io/scenario_folder.h"
#include "engine/store/project_file.h"

namespace turnback::cli {

Status importFeed(const ImportArguments& arguments, const Console& console) {
    const std::filesystem::path out = arguments.out;
    if (isProjectFile(out) && exists(out)) throw InputError(out, 0, "this project exists already", "Name a new file");
    if (!arguments.replace && exists(out / "trains.csv")) {
        throw InputError(out, 0, "this folder has a timetable already",
                         "Name a new folder, or add --replace to replace its network, timetable and settings");
    }

    const GtfsImport imported = importGtfs(arguments.feed, {dateFrom(arguments.date), arguments.capacity});
    if (isProjectFile(out)) {
        saveProject(out, {imported.scenario});
    } else {
        // A feed has neither, so what the folder already has stays.
        writeScenarioFolder(out, imported.scenario,
                            {.demand = !exists(out / "demand.csv"), .disruptions = !exists(out / "disruptions.csv")});
    }
    printReport(console, imported.report, imported.scenario);
    return Status::Done;
}

}  // namespace turnback::cli
