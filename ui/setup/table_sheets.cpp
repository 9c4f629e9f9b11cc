#include <QTabWidget>

#include "engine/base/text.h"
#include "engine/blocks/generated_blocks.h"
#include "engine/model/corridor.h"
#include "engine/setup/table_edits.h"
#include "engine/stock/stock.h"
#include "ui/common/text.h"
#include "ui/setup/edit_dialog.h"
#include "ui/setup/sheets.h"

namespace turnback::ui {
namespace {

using detail::TextTable;

QString hintFor(std::string_view table) {
    if (table == "types") return "No unit types, so a fleet is inferred from the trains' capacities.";
    if (table == "compositions") return "Any line may run with up to three units of one family.";
    if (table == "shunting") return "Yards and depots couple at the front and uncouple at the rear, between trains.";
    if (table == "depots") return "Units spend the night wherever the day needs them.";
    if (table == "connections") return "Each train's units go on as the next free train of its line.";
    if (table == "restrictions") return "No unit has a workshop appointment or a kilometre limit.";
    if (table == "sections")
        return "No blocks, so they are generated from the links. Press Generate to start from those.";
    if (table == "tracks") return "A station gets a track for each platform, or has room for any number of trains.";
    if (table == "routes") return "Each track of a link gets a block for each minute of its running time.";
    if (table == "delays") return "Every train is on time. Under Blocks, delays can also be drawn at random.";
    return "No circulation yet. Under Stock, press Plan the day and then Keep.";
}

bool holdsStation(std::string_view column) {
    return column == "station" || column == "workshop" || column == "depot" || column == "from" || column == "to";
}

QStringList suggestionsFor(const Scenario& scenario, std::string_view column) {
    QStringList words;
    if (column == "couples" || column == "uncouples") words = {"front", "rear", "both", "none"};
    for (const Station& station : scenario.network.stations()) {
        if (holdsStation(column)) words << qt(station.code);
    }
    for (const UnitType& type : scenario.fleet.types) {
        if (column == "type" || column == "family") words << qt(column == "type" ? type.name : type.family);
    }
    for (const Train& train : scenario.trains) {
        if (column == "line" || column == "train" || column == "next")
            words << qt(column == "line" ? train.line : train.name);
    }
    for (const Duty& duty : scenario.fleet.circulation) {
        if (column == "unit") words << qt(duty.unit);
    }
    for (const BlockSection& section : scenario.signalling.sections) {
        if (column == "block") words << qt(section.name);
    }
    words.removeDuplicates();
    return words;
}

SheetContent contentOf(const TextTable& table) {
    const auto rows = std::make_shared<detail::TextRows>();
    SheetContent content{"change " + qt(table.title).toLower(),
                         [rows, &table](const Scenario& scenario) { return (*rows = table.rowsOf(scenario)).size(); }};
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const detail::TextColumn& column = table.columns[index];
        SheetColumn& shown = content.columns.emplace_back(SheetColumn{qt(column.title), qt(column.help)});
        shown.read = [rows, index](const Scenario& /*scenario*/, std::size_t row) {
            const std::string& text = rows->at(row).at(index);
            const std::optional<double> number = parseNumber(text);
            return number && formatNumber(*number) == text ? SheetCell(*number) : SheetCell(qt(text));
        };
        if (column.key == "cost") continue;
        shown.write = [&table, index, key = column.key](setup::Revision& revision, std::size_t row,
                                                        const Typed& typed) {
            const Network& network = revision.scenario.network;
            const bool isStation = holdsStation(key) && !typed.isEmpty();
            detail::setTableCell(revision.scenario, table, row, index,
                                 isStation ? network[typed.station(network)].code : typed.text());
        };
        shown.suggestions = [key = column.key](const Scenario& scenario, std::size_t /*row*/) {
            return suggestionsFor(scenario, key);
        };
    }
    return content;
}

Sheet* makeTableSheet(SetupDesk& desk, const QString& part, const TextTable& table) {
    auto* sheet = new Sheet(desk, part + " " + qt(table.name), contentOf(table), hintFor(table.name));
    if (table.name == "costs") return sheet;
    if (table.name != "circulation") {
        sheet->addButton("Add", "Add a row", [&desk, &table, sheet] {
            if (desk.edit("add to " + qt(table.title).toLower(),
                          [&](setup::Revision& revision) { detail::addTableRow(revision.scenario, table); }))
                sheet->select(table.rowsOf(desk.scenario()).size() - 1);
        });
    }
    if (table.name == "types") {
        sheet->addButton("Infer", "Start from the types that the trains' capacities suggest", [&desk] {
            desk.edit("infer unit types", [](setup::Revision& revision) {
                Fleet& fleet = revision.scenario.fleet;
                if (!fleet.types.empty()) throw setup::Refusal("There are types already. Remove them first.");
                fleet.types = workingFleet(revision.scenario).fleet.types;
            });
        });
    }
    if (table.name == "sections") {
        sheet->addButton("Generate…", "Write down the blocks that a corridor would be given, to correct them", [&desk] {
            askForStations(
                desk,
                {"Generate blocks", "The corridor's stations. Links and stations that have blocks keep them.",
                 corridorOfDisruption(desk.document().situation()), "generate blocks"},
                [](setup::Revision& revision, const StationPath& stations) {
                    revision.scenario.signalling =
                        withGeneratedBlocks(revision.scenario, corridorThrough(revision.scenario.network, stations));
                });
        });
    }
    sheet->addRowButton("Remove", "Remove the selected rows", [&desk, &table](const Sheet::Rows& rows) {
        desk.edit("remove from " + qt(table.title).toLower(),
                  [&](setup::Revision& revision) { detail::removeTableRows(revision.scenario, table, rows); });
    });
    return sheet;
}

QWidget* makeTableSheets(SetupDesk& desk, const QString& part, std::span<const TextTable> tables) {
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    for (const TextTable& table : tables) tabs->addTab(makeTableSheet(desk, part, table), qt(table.title));
    return tabs;
}

}  // namespace

QWidget* makeFleetSheets(SetupDesk& desk) {
    return makeTableSheets(desk, "Fleet", detail::fleetTables());
}

QWidget* makeBlockSheets(SetupDesk& desk) {
    return makeTableSheets(desk, "Block", detail::blockTables());
}

}  // namespace turnback::ui
