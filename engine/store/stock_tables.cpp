#include "engine/store/stock_tables.h"

#include "engine/formats/text_table.h"

namespace turnback::detail {

namespace {

void writeAsText(Database& database, const char* statement, std::span<const TextTable> tables,
                 const Scenario& scenario) {
    Statement insert = database.prepare(statement);
    // Every table is stored, even the costs at their defaults, since a later release might change those defaults.
    for (const TextTable& table : tables) insert.run(table.name, table.asCsv(table.rowsOf(scenario)));
}

void readFromText(Database& database, const char* query, std::span<const TextTable> tables, Scenario& scenario) {
    Statement select = database.prepare(query);
    for (const TextTable& table : tables) {
        if (!select.with(table.name).step()) continue;
        std::string text;
        select.read(text);
        try {
            table.readText(std::move(text), scenario);
        } catch (const InputError&) {
            database.failAsDamaged("its table of " + std::string(table.name) + " cannot be read");
        }
    }
}

}  // namespace

void writeTextTables(Database& database, const Scenario& scenario) {
    writeAsText(database, "INSERT INTO fleet_table VALUES (?, ?)", fleetTables(), scenario);
    writeAsText(database, "INSERT INTO block_table VALUES (?, ?)", blockTables(), scenario);
}

void readTextTables(Database& database, Scenario& scenario) {
    readFromText(database, "SELECT csv FROM fleet_table WHERE name = ?", fleetTables(), scenario);
    readFromText(database, "SELECT csv FROM block_table WHERE name = ?", blockTables(), scenario);
}

void writeDuties(Database& database, std::int64_t timetable, const Circulation& circulation) {
    if (circulation.empty()) return;
    Statement duties = database.prepare("INSERT INTO duty VALUES (NULL, ?, ?, ?, ?)");
    Statement stints = database.prepare("INSERT INTO stint VALUES (?, ?, ?, ?, ?, ?)");
    for (const Duty& duty : circulation) {
        duties.run(timetable, duty.unit, duty.type, duty.depot);
        const std::int64_t id = database.lastRowId();
        std::size_t number = 0;
        for (const Stint& stint : duty.stints)
            stints.run(id, number++, stint.train, stint.fromCall, stint.toCall, stint.position);
    }
}

Circulation readDuties(Database& database, std::int64_t timetable) {
    Statement duties = database.prepare("SELECT id, unit, type, depot FROM duty WHERE timetable = ? ORDER BY id");
    Statement stints =
        database.prepare("SELECT train, from_call, to_call, position FROM stint WHERE duty = ? ORDER BY number");
    Circulation circulation;
    for (duties.with(timetable); duties.step();) {
        Duty& duty = circulation.emplace_back();
        std::int64_t id = 0;
        duties.read(id, duty.unit, duty.type, duty.depot);
        for (stints.with(id); stints.step();) {
            Stint& stint = duty.stints.emplace_back();
            stints.read(stint.train, stint.fromCall, stint.toCall, stint.position);
        }
    }
    return circulation;
}

}  // namespace turnback::detail
