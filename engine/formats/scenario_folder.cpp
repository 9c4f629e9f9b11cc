#include "engine/formats/scenario_folder.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/base/limits.h"
#include "engine/formats/settings_file.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/formats/text_table.h"
#include "engine/formats/train_tables.h"
#include "engine/model/demand_label.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

constexpr double kMostMinutes = 1440;

/// The columns of `stations.csv` that its column `guessed` may name.
constexpr std::array<std::pair<std::string_view, bool Guesses::*>, 4> kGuessable{{{"platforms", &Guesses::platforms},
                                                                                  {"sidings", &Guesses::sidings},
                                                                                  {"can_turn", &Guesses::canTurn},
                                                                                  {"yard", &Guesses::yard}}};

Guesses readGuesses(const CsvReader& csv, const CsvReader::Column& column) {
    Guesses guesses;
    for (const std::string& name : detail::splitAtBars(csv.text(column))) {
        const auto* known = std::ranges::find_if(kGuessable, [&](const auto& entry) { return entry.first == name; });
        if (known == kGuessable.end())
            csv.fail(fmt::format("guessed has \"{}\"", name),
                     "Give platforms, sidings, can_turn or yard, with | between them");
        guesses.*known->second = true;
    }
    return guesses;
}

std::string guessedColumns(const Guesses& guesses) {
    std::vector<std::string> names;
    for (const auto& [name, member] : kGuessable) {
        if (guesses.*member) names.emplace_back(name);
    }
    return detail::joinWithBars(names);
}

void readStations(const fs::path& path, Network& network, InputFaults& faults) {
    CsvReader csv(path);
    csv.findHeader({"station", "name", "lat"});
    const auto code = csv.requiredColumn("station");
    const auto name = csv.column("name");
    const auto lat = csv.column("lat");
    const auto lon = csv.column("lon");
    const auto platforms = csv.column("platforms");
    const auto sidings = csv.column("sidings");
    const auto guessed = csv.column("guessed");
    const auto canTurn = csv.column("can_turn");
    const auto yard = csv.column("yard");
    const auto transfer = csv.column("transfer_minutes");
    const auto toCheck = csv.column("to_check");
    csv.forEachRow(faults, [&] {
        Station station{.code = std::string(csv.requiredText(code)), .name = std::string(unguarded(csv.text(name)))};
        if (network.findStation(station.code))
            csv.fail(fmt::format("station \"{}\" is listed twice", station.code),
                     "Remove one row, or give it another code");
        if (network.stations().size() == limits::kStations)
            csv.fail(fmt::format("there are more than {} stations", formatCount(limits::kStations)),
                     "Cut the network down");
        if (!csv.text(lat).empty() || !csv.text(lon).empty())
            station.position = {csv.requiredNumber(lat, -90, 90), csv.requiredNumber(lon, -180, 180)};
        station.platforms = csv.integer(platforms, 0, 1000);
        station.sidings = csv.integer(sidings, 0, 1000).value_or(0);
        station.guessed = readGuesses(csv, guessed);
        station.canTurn = csv.flag(canTurn).value_or(true);
        station.yard = csv.flag(yard).value_or(false);
        if (const auto least = csv.number(transfer, 0, kMostMinutes)) station.transferTime = atLeastMinutes(*least);
        station.toCheck = unguarded(csv.text(toCheck));
        network.addStation(std::move(station));
    });
}

void readLinks(const fs::path& path, Network& network, InputFaults& faults) {
    CsvReader csv(path);
    csv.findHeader({"from", "to"});
    const auto from = csv.requiredColumn("from");
    const auto to = csv.requiredColumn("to");
    const auto km = csv.requiredColumn("km");
    const auto time = csv.requiredColumn("minutes");
    const auto tracks = csv.column("tracks");
    const auto barred = csv.column("barred");
    const auto toCheck = csv.column("to_check");
    csv.forEachRow(faults, [&] {
        const Link link{csv.station(from, network),
                        csv.station(to, network),
                        csv.requiredNumber(km, 0, 20000),
                        atLeastMinutes(csv.requiredNumber(time, 0.01, kMostMinutes)),
                        csv.integer(tracks, 0, kMostTracks).value_or(2),
                        std::string(unguarded(csv.text(toCheck))),
                        detail::splitAtBars(csv.text(barred))};
        if (link.from == link.to) csv.fail("the link joins a station to itself", "Name two stations");
        if (network.findLink(link.from, link.to))
            csv.fail("these stations are linked already", "Keep one row: it stands for both directions");
        network.addLink(link);
    });
}

/// Returns whether any row is marked as synthetic.
bool readDemand(const fs::path& path, Scenario& scenario, InputFaults& faults) {
    const Network& network = scenario.network;
    CsvReader csv(path);
    csv.findHeader({"origin", "destination"});
    const auto origin = csv.requiredColumn("origin");
    const auto destination = csv.requiredColumn("destination");
    const auto time = csv.requiredColumn("time");
    const auto passengers = csv.requiredColumn("passengers");
    const auto synthetic = csv.column("synthetic");
    bool isSynthetic = false;
    csv.forEachRow(faults, [&] {
        isSynthetic = isSynthetic || csv.flag(synthetic).value_or(false);
        scenario.demand.push_back({csv.station(origin, network), csv.station(destination, network),
                                   csv.requiredTime(time), csv.requiredCount(passengers, kMostPassengersInRow)});
    });
    return isSynthetic;
}

std::vector<Disruption> readDisruptionRows(const fs::path& file, const Network& network, InputFaults& faults) {
    CsvReader csv(file);
    csv.findHeader({"from", "to"});
    const auto from = csv.requiredColumn("from");
    const auto to = csv.requiredColumn("to");
    const auto start = csv.requiredColumn("start");
    const auto end = csv.requiredColumn("end");
    const auto tracksLeft = csv.column("tracks_left");
    const auto latestEnd = csv.column("latest_end");
    std::vector<Disruption> disruptions;
    const bool mayLackLinks = faults.hasGaps();
    csv.forEachRow(faults, [&] {
        const std::optional<LinkId> link = network.findLink(csv.station(from, network), csv.station(to, network));
        if (!link && mayLackLinks) return;
        if (!link)
            csv.fail(fmt::format("no link joins {} and {}", csv.text(from), csv.text(to)),
                     "Give a row for each link between neighbouring stations");
        const Disruption disruption{*link, csv.requiredTime(start), csv.requiredTime(end),
                                    csv.integer(tracksLeft, 0, kMostTracks).value_or(0), csv.time(latestEnd)};
        if (disruption.latestEnd.value_or(disruption.end) < disruption.end)
            csv.fail("latest_end is before end",
                     "Give the time that it outlasts only one time in ten, or leave it empty");
        if (disruption.end <= disruption.start)
            csv.fail("the disruption does not end after it starts",
                     "Correct the times; after midnight they go on as 24:00");
        disruptions.push_back(disruption);
    });
    return disruptions;
}

void writeNetwork(const fs::path& folder, const Network& network) {
    const auto isMarked = [](const auto& part) { return !part.toCheck.empty(); };
    const bool hasMarks =
        std::ranges::any_of(network.stations(), isMarked) || std::ranges::any_of(network.links(), isMarked);
    const std::string markColumn = hasMarks ? ",to_check" : "";
    const bool hasGuesses =
        std::ranges::any_of(network.stations(), [](const Station& one) { return one.guessed != Guesses(); });
    CsvWriter stations("station,name,lat,lon,platforms,can_turn,yard,transfer_minutes" + markColumn + ",sidings" +
                       (hasGuesses ? ",guessed" : ""));
    for (const Station& station : network.stations()) {
        stations.cells(station.code, guardedForSpreadsheets(station.name));
        if (station.position) {
            stations.cells(station.position->latitude, station.position->longitude);
        } else {
            stations.cells("", "");
        }
        stations.cells(station.platforms, station.canTurn, station.yard,
                       station.transferTime ? formatNumber(inMinutes(*station.transferTime)) : "");
        if (hasMarks) stations.cells(guardedForSpreadsheets(station.toCheck));
        stations.cells(station.sidings);
        if (hasGuesses) stations.cells(guessedColumns(station.guessed));
        stations.row();
    }
    CsvWriter links("from,to,km,minutes,tracks" + markColumn + ",barred");
    for (const Link& link : network.links()) {
        links.cells(network[link.from].code, network[link.to].code, link.kilometres, inMinutes(link.runningTime),
                    link.tracks);
        if (hasMarks) links.cells(guardedForSpreadsheets(link.toCheck));
        links.row(detail::joinWithBars(link.barred));
    }
    writeFile(folder / "stations.csv", stations.text());
    writeFile(folder / "links.csv", links.text());
}

}  // namespace

void writeDisruptions(const fs::path& file, const Network& network, const std::vector<Disruption>& disruptions) {
    const bool isUncertain =
        std::ranges::any_of(disruptions, [](const Disruption& one) { return one.latestEnd.has_value(); });
    CsvWriter csv(std::string("from,to,start,end,tracks_left") + (isUncertain ? ",latest_end" : ""));
    for (const Disruption& disruption : disruptions) {
        const Link& link = network[disruption.link];
        csv.cells(network[link.from].code, network[link.to].code, disruption.start, disruption.end,
                  disruption.tracksLeft);
        if (isUncertain) csv.cells(disruption.latestEnd);
        csv.row();
    }
    writeFile(file, csv.text());
}

std::vector<Disruption> readDisruptions(const fs::path& file, const Network& network) {
    InputFaults faults;
    std::vector<Disruption> disruptions = readDisruptionRows(file, network, faults);
    faults.raise();
    return disruptions;
}

Scenario readScenarioFolder(const fs::path& folder, ScenarioParts parts) {
    std::error_code error;
    if (!fs::is_directory(folder, error))
        throw InputError(folder, 0, "there is no such folder", "Name a scenario folder or a .turnback project file");
    Scenario scenario;
    scenario.name = fs::canonical(folder).filename().string();
    InputFaults faults;
    readStations(folder / "stations.csv", scenario.network, faults);
    faults.attempt([&] { readLinks(folder / "links.csv", scenario.network, faults); });
    faults.attempt([&] { detail::readPlannedTrains(folder, scenario, faults); });
    bool isSynthetic = false;
    if (parts.demand && fs::exists(folder / "demand.csv"))
        faults.attempt([&] { isSynthetic = readDemand(folder / "demand.csv", scenario, faults); });
    if (parts.disruptions && fs::exists(folder / "disruptions.csv"))
        faults.attempt(
            [&] { scenario.disruptions = readDisruptionRows(folder / "disruptions.csv", scenario.network, faults); });
    if (fs::exists(folder / "settings.toml"))
        faults.attempt([&] { detail::readSettingsFile(folder / "settings.toml", scenario, faults); });
    if (parts.fleet) detail::readTables(folder / "fleet", detail::fleetTables(), scenario, faults);
    if (parts.blocks) detail::readTables(folder / "blocks", detail::blockTables(), scenario, faults);
    faults.raise();
    labelDemand(scenario, isSynthetic);
    return scenario;
}

void writeDemand(const fs::path& file, const Scenario& scenario) {
    const bool isSynthetic = hasSyntheticDemand(scenario);
    CsvWriter csv(std::string("origin,destination,time,passengers") + (isSynthetic ? ",synthetic" : ""));
    for (const DemandRow& row : scenario.demand) {
        csv.cells(scenario.network[row.origin].code, scenario.network[row.destination].code, row.desiredDeparture,
                  row.passengers);
        if (isSynthetic) csv.cells(true);
        csv.row();
    }
    writeFile(file, csv.text());
}

void writeScenarioFolder(const fs::path& folder, const Scenario& scenario, ScenarioParts parts) {
    writeNetwork(folder, scenario.network);
    detail::writePlannedTrains(folder, scenario);
    detail::writeSettingsFile(folder / "settings.toml", scenario);
    parts.fleet
        ? detail::writeTables(folder / "fleet", detail::fleetTables(), scenario)
        : detail::writeTables(folder / "fleet", detail::fleetTables(), scenario, {"connections", "circulation"});
    if (parts.blocks) detail::writeTables(folder / "blocks", detail::blockTables(), scenario);
    if (parts.demand) writeDemand(folder / "demand.csv", scenario);
    if (parts.disruptions) writeDisruptions(folder / "disruptions.csv", scenario.network, scenario.disruptions);
}

}  // namespace turnback
