#include "engine/setup/table_edits.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/setup/revision.h"

namespace turnback::detail {
namespace {

/// Returns the error's first fault without the file and line, which mean nothing in an editor.
std::string causeOf(const InputError& error) {
    std::string text(error.what());
    text = text.substr(0, text.find('\n'));
    text.erase(0, text.find(": ") + 2);
    text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    return text;
}

bool isOfFleet(const TextTable& table) {
    return std::ranges::count(fleetTables(), table.name, &TextTable::name) > 0;
}

void replaceRows(Scenario& scenario, const TextTable& changed, const TextRows& rows) {
    Scenario read{.network = scenario.network, .trains = scenario.trains};
    for (const TextTable& table : isOfFleet(changed) ? fleetTables() : blockTables()) {
        try {
            table.readText(table.asCsv(&table == &changed ? rows : table.rowsOf(scenario)), read);
        } catch (const InputError& error) {
            throw setup::Refusal(&table == &changed ? causeOf(error)
                                                    : fmt::format("Change {} first, which would be wrong then: {}",
                                                                  table.title, causeOf(error)));
        }
    }
    if (isOfFleet(changed)) scenario.fleet = std::move(read.fleet);
    if (!isOfFleet(changed)) scenario.signalling = std::move(read.signalling);
}

void renameBlock(Signalling& signalling, const std::string& from, const std::string& to) {
    for (StationTrack& track : signalling.tracks) track.block = track.block == from ? to : track.block;
    for (BlockRoute& route : signalling.routes) std::ranges::replace(route.blocks, from, to);
}

/// Makes up the first cells of a new row in one of the block tables. A new station track or route uses the newest
/// section, at the same place as the table's last row.
std::vector<std::string> newBlockRow(const Scenario& scenario, const TextTable& table) {
    const Signalling& signalling = scenario.signalling;
    for (std::size_t number = 1; table.name == "sections"; ++number) {
        const std::string name = fmt::format("Block{}", number);
        if (signalling.findSection(name) == nullptr) return {name};
    }
    if (table.name == "delays") {
        for (const Train& train : scenario.trains) {
            if (std::ranges::count(signalling.delays, train.original, &EntranceDelay::train) == 0)
                return {train.name, "0"};
        }
        throw setup::Refusal("Every train has its row already.");
    }
    if (signalling.sections.empty()) throw setup::Refusal("Add a section first, or press Generate.");
    const Network& network = scenario.network;
    if (network.links().empty()) throw setup::Refusal("Add a link first.");
    TextRows rows = table.rowsOf(scenario);
    if (rows.empty()) rows.push_back({network[network[LinkId(0)].from].code, network[network[LinkId(0)].to].code});
    const std::string& block = signalling.sections.back().name;
    if (table.name == "tracks") return {rows.back()[0], block};
    return {rows.back()[0], rows.back()[1], "", block};
}

void renameType(Fleet& fleet, const std::string& from, const std::string& to) {
    for (CompositionRule& rule : fleet.compositions) {
        for (std::vector<std::string>& types : rule.compositions) std::ranges::replace(types, from, to);
    }
    for (Depot& depot : fleet.depots) depot.type = depot.type == from ? to : depot.type;
    for (Duty& duty : fleet.circulation) duty.type = duty.type == from ? to : duty.type;
}

/// Returns candidates for the first cells of a new row in a fleet table, in the order in which they are tried.
TextRows keysFor(const Scenario& scenario, std::string_view table) {
    TextRows keys;
    const Fleet& fleet = scenario.fleet;
    for (std::size_t number = 1; table == "types" && number <= fleet.types.size() + 1; ++number)
        keys.push_back({fmt::format("Type{}", number), "500"});
    if (table == "compositions") keys.push_back({""});
    for (const Train& train : scenario.trains) {
        if (table == "compositions") keys.push_back({train.line});
        if (table == "connections") keys.push_back({train.name});
    }
    for (const Station& station : scenario.network.stations()) {
        if (table == "shunting") keys.push_back({station.code});
        for (const UnitType& type : table == "depots" ? fleet.types : std::vector<UnitType>())
            keys.push_back({station.code, type.name});
    }
    for (std::size_t unit = 0; table == "restrictions" && unit <= fleet.restrictions.size(); ++unit)
        keys.push_back(
            {unit < fleet.circulation.size() ? fleet.circulation[unit].unit : fmt::format("Unit{}", unit + 1)});
    return keys;
}

}  // namespace

void setTableCell(Scenario& scenario, const TextTable& table, std::size_t row, std::size_t column,
                  const std::string& text) {
    TextRows rows = table.rowsOf(scenario);
    const std::string was = std::exchange(rows.at(row).at(column), text);
    Scenario edited{.network = scenario.network,
                    .trains = scenario.trains,
                    .fleet = scenario.fleet,
                    .signalling = scenario.signalling};
    if (table.name == "types" && column == 0) renameType(edited.fleet, was, text);
    if (table.name == "sections" && column == 0) renameBlock(edited.signalling, was, text);
    replaceRows(edited, table, rows);
    scenario.signalling = std::move(edited.signalling);
    scenario.fleet = std::move(edited.fleet);
}

void addTableRow(Scenario& scenario, const TextTable& table) {
    TextRows rows = table.rowsOf(scenario);
    if (!isOfFleet(table)) {
        rows.emplace_back(newBlockRow(scenario, table)).resize(table.columns.size());
        return replaceRows(scenario, table, rows);
    }
    const std::ptrdiff_t keyCells = table.name == "depots" ? 2 : 1;
    for (std::vector<std::string> key : keysFor(scenario, table.name)) {
        const auto hasKey = [&](const std::vector<std::string>& row) {
            return std::equal(row.begin(), row.begin() + keyCells, key.begin());
        };
        if (std::ranges::any_of(rows, hasKey)) continue;
        key.resize(table.columns.size());
        // A row of only empty cells would be skipped on reading, so a composition rule is given a unit type.
        if (table.name == "compositions" && !scenario.fleet.types.empty())
            key.back() = scenario.fleet.types.front().name;
        if (table.name == "compositions" && scenario.fleet.types.empty()) break;
        rows.push_back(std::move(key));
        return replaceRows(scenario, table, rows);
    }
    throw setup::Refusal(scenario.fleet.types.empty() ? "Add a unit type first." : "Everything has its row already.");
}

void removeTableRows(Scenario& scenario, const TextTable& table, const std::vector<std::size_t>& rows) {
    TextRows kept = table.rowsOf(scenario);
    for (auto row = rows.rbegin(); row != rows.rend(); ++row)
        kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(*row));
    replaceRows(scenario, table, kept);
}

}  // namespace turnback::detail
