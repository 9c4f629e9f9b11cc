#include <ostream>

#include "app/cli/json.h"
#include "engine/base/input_error.h"
#include "engine/formats/exercise_file.h"
#include "engine/store/project_file.h"

namespace turnback::cli {

Status importLog(const HistoryArguments& arguments, const Console& console) {
    const std::filesystem::path out = arguments.out;
    const Project source = openProjectOrFolder(arguments.scenario);
    const HistoryImport history =
        importHistory(arguments.log, source.scenario, {arguments.stations, arguments.neighbours, arguments.tracksLeft});
    if (isProjectFile(out)) {
        Project project = exists(out) ? loadProject(out) : source;
        if (!exists(out) && std::filesystem::is_directory(arguments.scenario))
            project.training.exercises = readExercises(arguments.scenario, source.scenario);
        if (project.scenario.network != source.scenario.network)
            throw InputError(out, 0, "this project holds another network", "Name a new file");
        project.training.addIncidents(history.incidents);
        saveProject(out, project);
    } else {
        protectInputs(out, {arguments.log, arguments.stations, arguments.neighbours});
        protectScenario(out);
        writeHistory(out, source.scenario.network, history);
    }
    if (!console.json) {
        for (const std::string& line : history.report) console.out << line << '\n';
        return Status::Done;
    }
    Json json{{"placed", history.incidents.size()}, {"report", history.report}, {"unplaced", Json::array()}};
    for (const auto& [id, line, place, reason] : history.unplaced)
        json["unplaced"].push_back({{"id", id}, {"line", line}, {"place", place}, {"reason", reason}});
    printJson(console, json);
    return Status::Done;
}

}  // namespace turnback::cli
