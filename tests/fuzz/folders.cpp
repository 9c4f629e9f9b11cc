#include <algorithm>
#include <cstdint>

#include "engine/base/input_faults.h"
#include "engine/formats/exercise_file.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/workbook.h"
#include "engine/formats/train_tables.h"
#include "engine/import/gtfs/import.h"
#include "engine/import/history/history.h"
#include "engine/import/realtime/recording.h"
#include "engine/rules/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/zip_writer.h"

namespace turnback::test {
namespace {

/// An input is several files, each after a line "==name". Only known names count, so none leads out of the folder.
Files filesIn(std::string_view input) {
    Files files;
    for (const char* name : {"agency.txt",
                             "stops.txt",
                             "routes.txt",
                             "trips.txt",
                             "stop_times.txt",
                             "calendar.txt",
                             "calendar_dates.txt",
                             "frequencies.txt",
                             "transfers.txt",
                             "shapes.txt",
                             "stations.csv",
                             "links.csv",
                             "trains.csv",
                             "calls.csv",
                             "demand.csv",
                             "disruptions.csv",
                             "settings.toml",
                             "fleet/types.csv",
                             "fleet/compositions.csv",
                             "fleet/depots.csv",
                             "fleet/circulation.csv",
                             "blocks/sections.csv",
                             "blocks/tracks.csv",
                             "blocks/routes.csv",
                             "blocks/delays.csv",
                             "plan/trains.csv",
                             "plan/calls.csv",
                             "exercise.toml",
                             "log.csv",
                             "updates.pb",
                             "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels",
                             "xl/sharedStrings.xml",
                             "xl/styles.xml",
                             "xl/s.xml"}) {
        const std::string heading = std::string("==") + name + "\n";
        const std::size_t start = input.find(heading);
        if (start == std::string_view::npos) continue;
        const std::string_view rest = input.substr(start + heading.size());
        files[name] = rest.substr(0, rest.find("\n=="));
    }
    return files;
}

/// What an import makes has to be a sound scenario, so here a refusal is a finding too.
void expectSound(const Scenario& scenario) {
    const TempFolder folder;
    writeScenarioFolder(folder.path(), scenario);
    readScenarioFolder(folder.path());
}

void readAll(const Files& files) {
    static const Situation kSmall(readScenario(smallRailway({{"settings.toml", "service_date = '2024-05-06'"}})));
    const Scenario& small = kSmall.scenario();
    const TempFolder folder(files);
    const auto given = [&](const char* name, const std::function<void()>& read) {
        if (files.contains(name)) InputFaults().attempt(read);
    };
    std::optional<Scenario> imported;
    given("stop_times.txt", [&] {
        imported =
            importGtfs(folder.path(), {.date = {2024, 5, 6}, .singleTrack = true, .trainNumbers = true}).scenario;
    });
    if (imported) expectSound(*imported);
    given("stations.csv", [&] { checkPlan(Situation(readScenarioFolder(folder.path())), {}); });
    given("plan/trains.csv", [&] { checkPlan(kSmall, readPlanFolder(folder / "plan", small)); });
    given("exercise.toml", [&] { readExerciseFile(folder / "exercise.toml", small); });
    given("log.csv", [&] { importHistory(folder / "log.csv", small, {}); });
    given("updates.pb", [&] {
        checkPlan(kSmall, importRecording(std::vector<std::filesystem::path>{folder / "updates.pb"}, small).plan);
    });
    given("xl/workbook.xml", [&] { detail::firstSheetOf("fuzz", zipped(files)); });
}

}  // namespace
}  // namespace turnback::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    turnback::test::readAll(turnback::test::filesIn(std::string(data, data + size)));
    return 0;
}
