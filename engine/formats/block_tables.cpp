#include <algorithm>
#include <sstream>

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/formats/text_table.h"

namespace turnback::detail {
namespace {

constexpr int kMostBlockSeconds = 24 * 3600;

std::vector<std::string> wordsIn(std::string_view text) {
    std::istringstream words{std::string(text)};
    return {std::istream_iterator<std::string>(words), {}};
}

std::string knownBlock(const CsvReader& csv, const Signalling& signalling, std::string_view name) {
    if (signalling.findSection(name) == nullptr)
        csv.fail(fmt::format("there is no block \"{}\"", name), "Add it to the sections, or name another");
    return std::string(name);
}

StationId neighbourIn(const CsvReader& csv, const CsvReader::Column& column, const Network& network, StationId of) {
    const StationId station = csv.station(column, network);
    if (!network.findLink(of, station))
        csv.fail(fmt::format("no link joins {} and {}", network[of].code, network[station].code),
                 "Name neighbouring stations");
    return station;
}

TextRows sectionRows(const Scenario& scenario) {
    return rowsFor(scenario.signalling.sections, [](const BlockSection& section) {
        return std::vector<std::string>{section.name, formatNumber(section.kilometres),
                                        std::to_string(section.setUp.count()), section.isGenerated ? "1" : "0"};
    });
}

void readSection(const CsvReader& csv, Scenario& scenario) {
    BlockSection section{plainName(csv, csv.requiredColumn("block"))};
    section.kilometres = csv.number(csv.column("km"), 0.001, 20000).value_or(section.kilometres);
    if (const auto setUp = csv.integer(csv.column("setup_seconds"), 1, kMostBlockSeconds))
        section.setUp = Seconds(*setUp);
    section.isGenerated = csv.flag(csv.column("generated")).value_or(false);
    if (wordsIn(section.name).size() != 1)
        csv.fail(fmt::format("the block \"{}\" has a space in its name", section.name),
                 "Leave it out: routes are written with spaces");
    expectOnce(csv, scenario.signalling.findSection(section.name) != nullptr, "block " + section.name);
    scenario.signalling.sections.push_back(std::move(section));
}

TextRows trackRows(const Scenario& scenario) {
    const auto codeOf = [&](std::optional<StationId> station) {
        return station ? scenario.network[*station].code : "";
    };
    return rowsFor(scenario.signalling.tracks, [&](const StationTrack& track) {
        return std::vector{codeOf(track.station),
                           track.block,
                           codeOf(track.from),
                           codeOf(track.to),
                           guardedForSpreadsheets(track.line),
                           std::to_string(track.runIn.count())};
    });
}

void readTrack(const CsvReader& csv, Scenario& scenario) {
    const StationId station = csv.station(csv.requiredColumn("station"), scenario.network);
    const auto neighbour = [&](const char* key) {
        const CsvReader::Column column = csv.column(key);
        return csv.text(column).empty() ? std::nullopt
                                        : std::optional(neighbourIn(csv, column, scenario.network, station));
    };
    StationTrack track{station,
                       knownBlock(csv, scenario.signalling, csv.requiredText(csv.requiredColumn("block"))),
                       neighbour("from"),
                       neighbour("to"),
                       std::string(unguarded(csv.text(csv.column("line")))),
                       Seconds(csv.integer(csv.column("seconds"), 0, kMostBlockSeconds).value_or(0))};
    scenario.signalling.tracks.push_back(std::move(track));
}

TextRows routeRows(const Scenario& scenario) {
    return rowsFor(scenario.signalling.routes, [&](const BlockRoute& route) {
        std::string times;
        for (const Seconds time : route.times) times += fmt::format("{}{}", times.empty() ? "" : " ", time.count());
        return std::vector{scenario.network[route.from].code, scenario.network[route.to].code,
                           guardedForSpreadsheets(route.line), fmt::to_string(fmt::join(route.blocks, " ")), times};
    });
}

void readRoute(const CsvReader& csv, Scenario& scenario) {
    const StationId from = csv.station(csv.requiredColumn("from"), scenario.network);
    BlockRoute route{from, neighbourIn(csv, csv.requiredColumn("to"), scenario.network, from),
                     std::string(unguarded(csv.text(csv.column("line"))))};
    for (const std::string& name : wordsIn(csv.requiredText(csv.requiredColumn("blocks")))) {
        if (std::ranges::count(route.blocks, name) > 0)
            csv.fail(fmt::format("the route passes {} twice", name), "Name each block once");
        route.blocks.push_back(knownBlock(csv, scenario.signalling, name));
    }
    if (route.blocks.empty()) csv.fail("the route has no blocks", "Name them in running order");
    for (const std::string& word : wordsIn(csv.text(csv.column("seconds")))) {
        const double time = parseNumber(word).value_or(0);
        if (time < 1 || time > kMostBlockSeconds || time != static_cast<int>(time))
            csv.fail(fmt::format("\"{}\" is not a running time", word),
                     fmt::format("Give whole seconds from 1 to {}, with spaces between them", kMostBlockSeconds));
        route.times.emplace_back(static_cast<int>(time));
    }
    if (!route.times.empty() && route.times.size() != route.blocks.size())
        csv.fail(fmt::format("there are {} running times for {} blocks", route.times.size(), route.blocks.size()),
                 "Give one for each block, or none");
    scenario.signalling.routes.push_back(std::move(route));
}

TextRows delayRows(const Scenario& scenario) {
    return rowsFor(scenario.signalling.delays, [&](const EntranceDelay& late) {
        return std::vector{scenario.trains[late.train].name, formatNumber(inMinutes(late.delay))};
    });
}

void readDelay(const CsvReader& csv, Scenario& scenario) {
    const EntranceDelay late{plannedTrainIn(csv, csv.requiredColumn("train"), scenario),
                             atLeastMinutes(csv.requiredNumber(csv.requiredColumn("minutes"), 0, 1440))};
    std::vector<EntranceDelay>& delays = scenario.signalling.delays;
    expectOnce(csv, std::ranges::count(delays, late.train, &EntranceDelay::train) > 0,
               "train " + scenario.trains[late.train].name);
    delays.push_back(late);
}

}  // namespace

std::span<const TextTable> blockTables() {
    static const std::vector<TextTable> kTables{
        {"sections",
         "Sections",
         {{"block", "Block", "Without a space."},
          {"km", "km", "Its length. It shares out running times and places the block in the diagram."},
          {"setup_seconds", "Set-up, s", "From one train leaving it until the next may enter."},
          {"generated", "Generated", "1: made up, not surveyed. Results say so."}},
         sectionRows,
         readSection},
        {"tracks",
         "Station tracks",
         {{"station", "Station", "Without a row, its tracks are generated from its platforms."},
          {"block", "Block", "On which trains stand or pass. The first that is free is the usual one."},
          {"from", "From", "Only for trains from this neighbour. Empty: any."},
          {"to", "To", "Only for trains to this neighbour. Empty: any."},
          {"line", "Line", "Empty: the lines that have no track of their own here."},
          {"seconds", "Run-in, s", "From entering the block until the train has arrived."}},
         trackRows,
         readTrack},
        {"routes",
         "Routes",
         {{"from", "From", "Without a row, a link's blocks are generated."},
          {"to", "To", "The next station. Several rows are alternatives, the usual one first."},
          {"line", "Line", "Empty: the lines that have no route of their own here."},
          {"blocks", "Blocks", "In running order, with spaces between them."},
          {"seconds", "Seconds", "The least on each block. Empty: the timetable's time, shared out by length."}},
         routeRows,
         readRoute},
        {"delays",
         "Entrance delays",
         {{"train", "Train", ""}, {"minutes", "Minutes", "How late it reaches the corridor."}},
         delayRows,
         readDelay}};
    return kTables;
}

}  // namespace turnback::detail
