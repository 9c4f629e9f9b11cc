#include "engine/base/text.h"
#include "engine/setup/network_edits.h"
#include "ui/common/text.h"
#include "ui/setup/edit_dialog.h"
#include "ui/setup/sheets.h"

namespace turnback::ui {
namespace {

using setup::Revision;
using Rows = Sheet::Rows;

constexpr const char* kCheckHelp = "What the import guessed. Once you have looked, press Checked.";

SheetColumn withDecimals(int decimals, SheetColumn column) {
    column.decimals = decimals;
    return column;
}

SheetColumn stationColumn(const QString& title, const QString& help,
                          const std::function<SheetCell(const Station&)>& read,
                          const std::function<void(Station&, const Typed&)>& write) {
    return {title, help,
            [read](const Scenario& scenario, std::size_t row) { return read(scenario.network[StationId(row)]); },
            [write](Revision& revision, std::size_t row, const Typed& typed) {
                const Station before = revision.scenario.network[StationId(row)];
                Station station = before;
                write(station, typed);
                // What somebody has corrected is no longer a guess.
                station.guessed.platforms &= station.platforms == before.platforms;
                station.guessed.sidings &= station.sidings == before.sidings;
                station.guessed.canTurn &= station.canTurn == before.canTurn;
                station.guessed.yard &= station.yard == before.yard;
                setup::setStation(revision, StationId(row), std::move(station));
            }};
}

SheetColumn positionColumn(const QString& title, double Position::*part, double most) {
    return stationColumn(
        title, "In degrees. Empty: the map places it by its links.",
        [part](const Station& station) { return station.position ? SheetCell(*station.position.*part) : SheetCell(); },
        [part, most](Station& station, const Typed& typed) {
            if (typed.isEmpty()) return station.position.reset();
            station.position = station.position.value_or(Position());
            *station.position.*part = typed.number(-most, most);
        });
}

SheetColumn flagColumn(const QString& title, const QString& help, bool Station::*flag) {
    return stationColumn(
        title, help, [flag](const Station& station) { return station.*flag; },
        [flag](Station& station, const Typed& typed) { station.*flag = typed.flag(); });
}

SheetColumn textColumn(const QString& title, const QString& help, std::string Station::*text) {
    return stationColumn(
        title, help, [text](const Station& station) { return qt(station.*text); },
        [text](Station& station, const Typed& typed) { station.*text = typed.text(); });
}

QString guessesOf(const Station& station) {
    QStringList names;
    if (station.guessed.platforms) names << "platforms";
    if (station.guessed.sidings) names << "sidings";
    if (station.guessed.canTurn) names << "turning";
    if (station.guessed.yard) names << "yard";
    return names.join(", ");
}

std::vector<SheetColumn> stationColumns() {
    return {textColumn("Code", "Files name the station by it.", &Station::code),
            textColumn("Name", {}, &Station::name),
            stationColumn(
                "Platforms", "Trains that can stand there at once. Empty: as many as needed.",
                [](const Station& station) { return cellOf(station.platforms); },
                [](Station& station, const Typed& typed) { station.platforms = typed.wholeIfAny(0, 1000); }),
            stationColumn(
                "Sidings", "Sets that can stand there clear of the platforms.",
                [](const Station& station) { return static_cast<double>(station.sidings); },
                [](Station& station, const Typed& typed) { station.sidings = typed.whole(0, 1000); }),
            flagColumn("Turns", "Trains can turn back here.", &Station::canTurn),
            flagColumn("Yard", "It has room for any number of sets, and reserves can start here.", &Station::yard),
            stationColumn(
                "Change, min", "The least time for a change of trains. Empty: as under Settings.",
                [](const Station& station) {
                    return station.transferTime ? SheetCell(inMinutes(*station.transferTime)) : SheetCell();
                },
                [](Station& station, const Typed& typed) {
                    station.transferTime = typed.isEmpty() ? std::nullopt : std::optional(typed.span());
                }),
            withDecimals(4, positionColumn("Latitude", &Position::latitude, 90)),
            withDecimals(4, positionColumn("Longitude", &Position::longitude, 180)),
            textColumn("To check", kCheckHelp, &Station::toCheck),
            {"Guessed", kCheckHelp,
             [](const Scenario& scenario, std::size_t row) { return guessesOf(scenario.network[StationId(row)]); }}};
}

SheetColumn linkColumn(const QString& title, const QString& help, const std::function<SheetCell(const Link&)>& read,
                       const std::function<void(Link&, const Typed&)>& write) {
    return {title, help,
            [read](const Scenario& scenario, std::size_t row) { return read(scenario.network[LinkId(row)]); },
            [write](Revision& revision, std::size_t row, const Typed& typed) {
                Link link = revision.scenario.network[LinkId(row)];
                write(link, typed);
                setup::setLink(revision, LinkId(row), std::move(link));
            }};
}

SheetColumn endColumn(const QString& title, StationId Link::*end) {
    return {title, "A link stands for both directions.", [end](const Scenario& scenario, std::size_t row) {
                return qt(scenario.network[scenario.network[LinkId(row)].*end].label());
            }};
}

std::vector<SheetColumn> linkColumns() {
    return {
        endColumn("From", &Link::from),
        endColumn("To", &Link::to),
        withDecimals(
            2, linkColumn(
                   "Length, km", "It decides the operating cost.", [](const Link& link) { return link.kilometres; },
                   [](Link& link, const Typed& typed) { link.kilometres = typed.number(0, 20000); })),
        withDecimals(2, linkColumn(
                            "Time, min",
                            "Of extra and diverted trains, and of lines that you add. Planned trains keep their own.",
                            [](const Link& link) { return inMinutes(link.runningTime); },
                            [](Link& link, const Typed& typed) { link.runningTime = typed.span(); })),
        linkColumn(
            "Tracks", "0 is a road, for buses only.", [](const Link& link) { return static_cast<double>(link.tracks); },
            [](Link& link, const Typed& typed) { link.tracks = typed.whole(0, kMostTracks); }),
        linkColumn(
            "Barred pools", "The pools whose trains may not be sent this way, with | between them.",
            [](const Link& link) { return qt(detail::joinWithBars(link.barred)); },
            [](Link& link, const Typed& typed) { link.barred = detail::splitAtBars(typed.text()); }),
        linkColumn(
            "To check", kCheckHelp, [](const Link& link) { return qt(link.toCheck); },
            [](Link& link, const Typed& typed) { link.toCheck = typed.text(); })};
}

template <class Key>
void addCheckedAndRemove(SetupDesk& desk, Sheet& sheet, const QString& what, void (*remove)(Revision&, Key)) {
    sheet.addRowButton("Checked", "Take the import's marks off the selected " + what, [&desk, what](const Rows& rows) {
        desk.edit("mark " + what + " as checked", [&](Revision& revision) {
            for (const std::size_t row : rows) {
                auto part = revision.scenario.network[Key(row)];
                part.toCheck.clear();
                if constexpr (std::is_same_v<Key, StationId>) part.guessed = {};
                revision.scenario.network.replace(Key(row), std::move(part));
            }
        });
    });
    sheet.addRowButton("Remove", "Remove the selected " + what, [&desk, what, remove](const Rows& rows) {
        desk.edit("remove " + what, [&](Revision& revision) {
            for (auto row = rows.rbegin(); row != rows.rend(); ++row) remove(revision, Key(*row));
        });
    });
}

void askToSplit(SetupDesk& desk, Sheet& links, LinkId link) {
    desk.ask("Split a link", "Name of the new station", {}, [&desk, &links, link](const QString& name) {
        if (desk.edit("split a link",
                      [&](Revision& revision) { setup::splitLink(revision, link, {.name = name.toStdString()}); }))
            links.select(desk.scenario().network.links().size() - 1);
    });
}

void askToRoute(SetupDesk& desk, LinkId link) {
    const Network& network = desk.scenario().network;
    askForStations(desk,
                   {"Route a link through other stations",
                    QString("Trains from %1 to %2 pass these stations, in this order. The direct link goes.")
                        .arg(qt(network[network[link].from].label()), qt(network[network[link].to].label())),
                    setup::wayRound(network, link), "route a link through others"},
                   [link](Revision& revision, const StationPath& via) { setup::routeThrough(revision, link, via); });
}

}  // namespace

Sheet* makeStationSheet(SetupDesk& desk) {
    auto* sheet =
        new Sheet(desk, "Stations",
                  {"change a station", [](const Scenario& scenario) { return scenario.network.stations().size(); },
                   stationColumns()},
                  "No stations yet. With Draw on, click the map to add them.");
    sheet->addButton("Add", "Add a station without a position", [&desk, sheet] {
        if (desk.edit("add a station", [](Revision& revision) { setup::addStation(revision, {}); }))
            sheet->select(desk.scenario().network.stations().size() - 1);
    });
    sheet->addRowButton("Join…", "Make one station of several", [&desk](const Rows& rows) {
        askForStations(desk,
                       {"Join stations",
                        "These become one station. The first keeps its name, and takes over the others' links, trains "
                        "and passengers.",
                        StationPath(rows.begin(), rows.end()), "join stations"},
                       [](Revision& revision, const StationPath& stations) {
                           if (stations.size() < 2)
                               throw setup::Refusal("Add the station that it is to be joined with.");
                           for (const StationId other : std::span(stations).subspan(1))
                               setup::joinStations(revision, revision.successorOf(stations.front()).value(),
                                                   revision.successorOf(other).value());
                       });
    });
    addCheckedAndRemove(desk, *sheet, "stations", &setup::removeStation);
    return sheet;
}

Sheet* makeLinkSheet(SetupDesk& desk) {
    auto* sheet = new Sheet(
        desk, "Links",
        {"change a link", [](const Scenario& scenario) { return scenario.network.links().size(); }, linkColumns()},
        "No links yet. With Draw on, click one station and then another.");
    sheet->sortByName();
    sheet->addButton("Add…", "Link stations", [&desk] {
        askForStations(desk, {"Add links", "Each of these stations is linked to the next.", {}, "add links"},
                       [](Revision& revision, const StationPath& stations) {
                           if (stations.size() < 2) throw setup::Refusal("Add two stations or more.");
                           for (std::size_t next = 1; next < stations.size(); ++next)
                               setup::addLink(revision, stations[next - 1], stations[next]);
                       });
    });
    sheet->addRowButton("Split…", "Put a new station half-way, which the link's trains then pass",
                        [&desk, sheet](const Rows& rows) { askToSplit(desk, *sheet, LinkId(rows.front())); });
    sheet->addRowButton("Route through…", "For a link that is no line of its own: let its trains run over other links",
                        [&desk](const Rows& rows) { askToRoute(desk, LinkId(rows.front())); });
    addCheckedAndRemove(desk, *sheet, "links", &setup::removeLink);
    return sheet;
}

}  // namespace turnback::ui
