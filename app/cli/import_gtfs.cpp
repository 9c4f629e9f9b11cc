#include <algorithm>
#include <array>
#include <ostream>

#include "app/cli/commands.h"
#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/formats/scenario_folder.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

void warnIfUnreadable(const std::filesystem::path& folder, const Console& console) {
    try {
        readScenarioFolder(folder);
    } catch (const InputError& error) {
        console.errors << "warning: the demand, the disruptions, the fleet or the blocks that were kept do not fit the "
                          "new network.\n"
                       << error.what() << '\n';
    }
}

}  // namespace

Status importFeed(const ImportArguments& arguments, const Console& console) {
    const std::filesystem::path out = arguments.out;
    if (isProjectFile(out) && exists(out)) throw InputError(out, 0, "this project exists already", "Name a new file");
    const auto has = [&](const char* table) { return exists(out / table); };
    if (!arguments.replace &&
        std::ranges::any_of(std::array{"stations.csv", "links.csv", "trains.csv", "calls.csv"}, has)) {
        throw InputError(out, 0, "this folder has a timetable already",
                         "Name a new folder, or add --replace to replace its network, timetable and settings");
    }

    GtfsOptions options{.date = dateFrom(arguments.date),
                        .capacity = arguments.capacity,
                        .agencies = arguments.agencies,
                        .routes = arguments.routes,
                        .singleTrack = arguments.singleTrack,
                        .trainNumbers = arguments.trainNumbers,
                        .joinsBlocks = !arguments.separateTrips};
    if (!arguments.area.empty()) options.area = Area::parse(arguments.area);
    if (!arguments.hours.empty()) options.setHours(arguments.hours);
    GtfsImport imported = importGtfs(arguments.feed, options);
    if (isProjectFile(out)) {
        saveProject(out, {imported.scenario});
    } else {
        // A feed has none of these, so what the folder already has stays.
        const ScenarioParts missing{.demand = !has("demand.csv"),
                                    .disruptions = !has("disruptions.csv"),
                                    .fleet = !has("fleet"),
                                    .blocks = !has("blocks")};
        writeScenarioFolder(out, imported.scenario, missing);
        if (!missing.demand || !missing.disruptions || !missing.fleet || !missing.blocks)
            warnIfUnreadable(out, console);
    }
    const std::filesystem::path reportFile = isProjectFile(out)
                                                 ? std::filesystem::path(out).replace_extension(".import-report.txt")
                                                 : out / "import-report.txt";
    std::string text;
    for (const std::string& sentence : imported.report) text += sentence + "\n";
    if (!imported.review.empty()) text += "\nTo check\n";
    for (const std::string& sentence : imported.review) text += sentence + "\n";
    writeFile(reportFile, text);
    if (!imported.review.empty())
        imported.report.push_back("Guesses to check, listed in " + reportFile.string() + ": " +
                                  std::to_string(imported.review.size()) + ".");
    printReport(console, imported.report, imported.scenario);
    return Status::Done;
}

}  // namespace turnback::cli
