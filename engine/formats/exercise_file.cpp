#include "engine/formats/exercise_file.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/formats/table/encoding.h"
#include "engine/formats/table/spellings.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

/// One TOML table of the file. Every fault that it reports names the line.
class Section {
public:
    Section(std::string file, const toml::node& node, std::initializer_list<std::string_view> keys)
        : file_(std::move(file)), table_(node.as_table()) {
        if (table_ == nullptr) fail(node, "this is not a table of keys and values", "See the manual's page on files");
        for (const auto& [key, value] : *table_) {
            if (std::ranges::find(keys, key.str()) == keys.end())
                fail(value, fmt::format("there is no key \"{}\" here", key.str()),
                     fmt::format("Use {}", fmt::join(keys, ", ")));
        }
    }

    [[noreturn]] void fail(const toml::node& at, const std::string& cause, const std::string& remedy) const {
        throw InputError(file_, at.source().begin.line, cause, remedy);
    }
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const { fail(*table_, cause, remedy); }

    [[nodiscard]] std::string textOf(const toml::node& node) const {
        if (!node.is_string()) fail(node, "this is not text", "Put the value in quotes");
        return node.as_string()->get();
    }
    [[nodiscard]] std::string text(std::string_view key) const {
        return table_->contains(key) ? textOf(*table_->get(key)) : "";
    }

    [[nodiscard]] std::optional<Time> time(std::string_view key) const {
        if (!table_->contains(key)) return std::nullopt;
        const std::optional<Time> time = spelling::timeIn(text(key));
        if (!time) fail(*table_->get(key), fmt::format("{} is not a time", key), "Write it as \"H:MM\"");
        return time;
    }
    [[nodiscard]] Time requiredTime(std::string_view key) const {
        if (!table_->contains(key)) fail(fmt::format("{} is missing", key), fmt::format("Add {} = \"H:MM\"", key));
        return *time(key);
    }

    template <class Value>
    void read(std::string_view key, Value& value, Value least, Value most) const {
        const toml::node* node = table_->get(key);
        if (node == nullptr) return;
        const std::optional<Value> given =
            node->is_boolean() == std::is_same_v<Value, bool> ? node->value<Value>() : std::nullopt;
        if (!given || !(*given >= least && *given <= most))
            fail(*node, fmt::format("{} has a value that it cannot take", key),
                 fmt::format("Give one from {} to {}, without quotes", least, most));
        value = *given;
    }

    [[nodiscard]] const toml::array& list(std::string_view key) const {
        static const toml::array kNone;
        const toml::node* node = table_->get(key);
        if (node != nullptr && !node->is_array())
            fail(*node, fmt::format("{} is not a list", key),
                 fmt::format("Write [[{}]] above each entry, or put them in brackets", key));
        return node != nullptr ? *node->as_array() : kNone;
    }

private:
    std::string file_;
    const toml::table* table_;
};

std::vector<LinkId> readLinks(const Section& section, const Network& network) {
    std::vector<LinkId> links;
    for (const toml::node& stretch : section.list("stretches")) {
        if (!stretch.is_array() || stretch.as_array()->size() != 2)
            section.fail(stretch, "this is not a pair of stations", R"(Write stretches = [["A", "B"]])");
        const auto stationAt = [&](std::size_t end) {
            const std::string code = section.textOf((*stretch.as_array())[end]);
            const std::optional<StationId> station = network.findStation(code);
            if (!station)
                section.fail(stretch, fmt::format("there is no station \"{}\"", code), "Use a code from stations.csv");
            return *station;
        };
        const std::vector<LinkId> between = linksBetween(network, stationAt(0), stationAt(1));
        if (between.empty())
            section.fail(stretch, "no railway line joins these stations", "Name the two ends of the blocked stretch");
        std::ranges::copy_if(between, std::back_inserter(links),
                             [&](LinkId link) { return std::ranges::count(links, link) == 0; });
    }
    return links;
}

ExerciseIncident readIncident(const fs::path& file, const toml::node& node, const Network& network) {
    const Section section(file, node, {"cause", "stretches", "start", "end", "tracks_left", "forecasts"});
    ExerciseIncident incident{section.text("cause"), readLinks(section, network), section.requiredTime("start"),
                              section.requiredTime("end")};
    section.read("tracks_left", incident.tracksLeft, 0, kMostTracks);
    if (const auto fault = faultOf(network, {.incidents = {incident}}))
        section.fail(*fault, "Correct its stretches, its times or its tracks");
    for (const toml::node& entry : section.list("forecasts")) {
        const Section forecast(file, entry, {"at", "end"});
        incident.forecasts.push_back({forecast.requiredTime("at"), forecast.time("end")});
        if (const auto fault = faultOf(network, {.incidents = {incident}})) forecast.fail(*fault, "Correct its times");
    }
    return incident;
}

Exercise readExercise(const fs::path& file, const toml::table& table, const Scenario& scenario) {
    const Section top(file, table,
                      {"name", "briefing", "suggestions", "assumed_minutes", "cost_weight", "deviation_weight",
                       "forbid", "incident", "note", "plan"});
    Exercise exercise{top.text("name").empty() ? file.stem().string() : top.text("name"), top.text("briefing")};
    int assumed = exercise.assumedDuration / minutes(1);
    top.read("assumed_minutes", assumed, 5, 1440);
    exercise.assumedDuration = minutes(assumed);
    top.read("suggestions", exercise.offersSuggestions, false, true);
    top.read("cost_weight", exercise.costWeight, 0.0, 1e6);
    top.read("deviation_weight", exercise.deviationWeight, 0.0, 1e6);
    for (const toml::node& name : top.list("forbid")) {
        const auto* kind =
            std::ranges::find(kWithholdable, top.textOf(name), [](MeasureKind each) { return nameOf(each); });
        if (kind == kWithholdable.end())
            top.fail(name, "this measure cannot be forbidden",
                     "Use bus, extra train, reserve, turn, divert or extra stop");
        exercise.forbidden.insert(*kind);
    }
    for (const toml::node& node : top.list("incident"))
        exercise.incidents.push_back(readIncident(file, node, scenario.network));
    if (exercise.incidents.empty()) top.fail("the exercise has no incident", "Add one under [[incident]]");
    for (const toml::node& node : top.list("note")) {
        const Section note(file, node, {"at", "text"});
        exercise.notes.push_back({note.requiredTime("at"), note.text("text")});
    }
    for (const toml::node& node : top.list("plan")) {
        const Section entry(file, node, {"name", "folder"});
        if (entry.text("folder").empty() || entry.text("name").empty())
            entry.fail("the plan lacks a name or a folder", "Give both");
        const Plan& plan =
            exercise.references
                .emplace_back(ReferencePlan{entry.text("name"),
                                            readPlanFolder(file.parent_path() / entry.text("folder"), scenario)})
                .plan;
        if (!canBeScored(Situation(scenario), plan))
            entry.fail("the plan does not fit the timetable", "The check command lists its faults");
    }
    return exercise;
}

std::string tomlText(std::string_view text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value(std::string(text)), toml::format_flags::allow_unicode_strings);
    return out.str();
}

std::string incidentText(const Network& network, const ExerciseIncident& incident) {
    std::vector<std::string> stretches;
    for (const LinkId link : incident.links)
        stretches.push_back(fmt::format("[{}, {}]", tomlText(network[network[link].from].code),
                                        tomlText(network[network[link].to].code)));
    std::string text = fmt::format(
        "\n[[incident]]\ncause = {}\nstretches = [{}]\nstart = \"{}\"\nend = \"{}\"\ntracks_left = {}\nforecasts = [\n",
        tomlText(incident.cause), fmt::join(stretches, ", "), formatTime(incident.start), formatTime(incident.end),
        incident.tracksLeft);
    for (const auto& [at, end] : incident.forecasts)
        text += fmt::format("    {{ at = \"{}\"{} }},\n", formatTime(at),
                            end ? ", end = \"" + formatTime(*end) + "\"" : "");
    return text + "]\n";
}

}  // namespace

Exercise readExerciseFile(const fs::path& file, const Scenario& scenario) {
    try {
        return readExercise(file, toml::parse(detail::asUtf8(file, readFile(file))), scenario);
    } catch (const toml::parse_error& error) {
        throw InputError(file, error.source().begin.line, std::string(error.description()),
                         "Write each entry as key = value, with text and times in quotes");
    }
}

void writeExerciseFile(const fs::path& file, const Scenario& scenario, const Exercise& exercise) {
    std::vector<std::string> forbidden;
    for (const MeasureKind kind : exercise.forbidden) forbidden.push_back(tomlText(nameOf(kind)));
    std::string text = fmt::format(
        "name = {}\nbriefing = {}\nsuggestions = {}\nassumed_minutes = {}\ncost_weight = {}\ndeviation_weight = "
        "{}\nforbid = [{}]\n",
        tomlText(exercise.name), tomlText(exercise.briefing), exercise.offersSuggestions,
        exercise.assumedDuration / minutes(1), exercise.costWeight, exercise.deviationWeight,
        fmt::join(forbidden, ", "));
    for (const ExerciseIncident& incident : exercise.incidents) text += incidentText(scenario.network, incident);
    for (const auto& [at, note] : exercise.notes)
        text += fmt::format("\n[[note]]\nat = \"{}\"\ntext = {}\n", formatTime(at), tomlText(note));
    std::size_t number = 0;
    for (const auto& [name, plan] : exercise.references) {
        const std::string folder = fmt::format("{}-plan-{}", file.stem().string(), ++number);
        writePlanFolder(file.parent_path() / folder, scenario, plan);
        text += fmt::format("\n[[plan]]\nname = {}\nfolder = {}\n", tomlText(name), tomlText(folder));
    }
    writeFile(file, text);
}

std::vector<Exercise> readExercises(const fs::path& scenarioFolder, const Scenario& scenario) {
    std::error_code noFolder;
    std::set<fs::path> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(scenarioFolder / "exercises", noFolder)) {
        if (entry.path().extension() == ".toml") files.insert(entry.path());
    }
    std::vector<Exercise> exercises;
    exercises.reserve(files.size());
    for (const fs::path& file : files) exercises.push_back(readExerciseFile(file, scenario));
    return exercises;
}

}  // namespace turnback
