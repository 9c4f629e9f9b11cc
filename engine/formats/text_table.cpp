#include "engine/formats/text_table.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/table/csv_writer.h"

namespace turnback::detail {
namespace {

std::filesystem::path fileOf(const std::filesystem::path& folder, const TextTable& table) {
    return folder / (std::string(table.name) + ".csv");
}

}  // namespace

std::string TextTable::asCsv(const TextRows& rows) const {
    std::string header;
    for (const TextColumn& column : columns) header.append(header.empty() ? "" : ",").append(column.key);
    CsvWriter csv(header);
    for (const std::vector<std::string>& row : rows) {
        for (const std::string& cell : row) csv.cells(cell);
        csv.row();
    }
    return csv.text();
}

void TextTable::read(CsvReader& csv, Scenario& scenario, InputFaults& faults) const {
    csv.findHeader({columns[0].key, columns[1].key});
    static_cast<void>(csv.requiredColumn(columns[0].key));
    csv.forEachRow(faults, [&] { readRow(csv, scenario); });
}

void TextTable::readText(std::string text, Scenario& scenario) const {
    InputFaults faults;
    CsvReader csv(std::string(name), std::move(text));
    read(csv, scenario, faults);
    faults.raise();
}

void readTables(const std::filesystem::path& folder, std::span<const TextTable> tables, Scenario& scenario,
                InputFaults& faults) {
    for (const TextTable& table : tables) {
        // Once something is missing, the rows of later tables that refer to it would be reported as faults too.
        if (faults.hasGaps() || !exists(fileOf(folder, table))) continue;
        faults.attempt([&] {
            CsvReader csv(fileOf(folder, table));
            table.read(csv, scenario, faults);
        });
    }
}

void writeTables(const std::filesystem::path& folder, std::span<const TextTable> tables, const Scenario& scenario,
                 std::initializer_list<std::string_view> only) {
    for (const TextTable& table : tables) {
        if (only.size() > 0 && std::ranges::count(only, table.name) == 0) continue;
        if (const TextRows rows = table.rowsOf(scenario); rows != table.rowsOf({})) {
            writeFile(fileOf(folder, table), table.asCsv(rows));
        } else if (std::error_code error; exists(fileOf(folder, table)) && !remove(fileOf(folder, table), error)) {
            throw InputError(fileOf(folder, table), 0, "it cannot be removed", "Remove it, or name another folder");
        }
    }
}

void expectOnce(const CsvReader& csv, bool isRepeated, const std::string& what) {
    if (isRepeated) csv.fail(what + " is listed twice", "Keep one row");
}

std::string plainName(const CsvReader& csv, const CsvReader::Column& column) {
    std::string name(csv.requiredText(column));
    if (guardedForSpreadsheets(name) != name)
        csv.fail(fmt::format("a spreadsheet would take the {} \"{}\" for a formula", column.name, name),
                 "Begin it with a letter or a digit");
    return name;
}

TrainId plannedTrainIn(const CsvReader& csv, const CsvReader::Column& column, const Scenario& scenario) {
    const std::string_view name = csv.requiredText(column);
    const auto found = std::ranges::find(scenario.trains, name, &Train::name);
    if (found == scenario.trains.end())
        csv.fail(fmt::format("there is no train \"{}\"", name), "Name a train of the timetable, or remove the row");
    return found->original.value();
}

}  // namespace turnback::detail
