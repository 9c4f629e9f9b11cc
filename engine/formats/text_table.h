#pragma once

#include <span>

#include "engine/formats/table/csv_reader.h"
#include "engine/model/scenario.h"

namespace turnback::detail {

using TextRows = std::vector<std::vector<std::string>>;

struct TextColumn {
    std::string_view key;
    std::string_view title;
    std::string_view help;
};

/// Describes one table of the fleet or the blocks, and converts it to and from rows of text. Scenario folders, project
/// files and the editors all use these conversions.
struct TextTable {
    /// The table's file is `NAME.csv`. Names are unique across the fleet and the blocks.
    std::string_view name;
    std::string_view title;
    std::vector<TextColumn> columns;
    TextRows (*rowsOf)(const Scenario& scenario);
    /// Adds the reader's current row to the scenario. The tables listed before this one must have been read.
    void (*readRow)(const CsvReader& csv, Scenario& scenario);

    [[nodiscard]] std::string asCsv(const TextRows& rows) const;
    void read(CsvReader& csv, Scenario& scenario, InputFaults& faults) const;
    /// Reads the table from CSV text, and throws one `InputError` that lists all its faults.
    void readText(std::string text, Scenario& scenario) const;
};

/// Both lists are in reading order: a table refers only to those before it.
std::span<const TextTable> fleetTables();
std::span<const TextTable> blockTables();

void readTables(const std::filesystem::path& folder, std::span<const TextTable> tables, Scenario& scenario,
                InputFaults& faults);
/// Writes the tables named in `only`, or all if that is empty. A table that is empty or holds only defaults is not
/// written, and its file is removed.
void writeTables(const std::filesystem::path& folder, std::span<const TextTable> tables, const Scenario& scenario,
                 std::initializer_list<std::string_view> only = {});

template <class Item, class Row>
TextRows rowsFor(const std::vector<Item>& items, Row rowOf) {
    TextRows rows;
    rows.reserve(items.size());
    for (const Item& item : items) rows.push_back(rowOf(item));
    return rows;
}

void expectOnce(const CsvReader& csv, bool isRepeated, const std::string& what);
/// Reads a name, and refuses one that a spreadsheet would take for a formula.
std::string plainName(const CsvReader& csv, const CsvReader::Column& column);
TrainId plannedTrainIn(const CsvReader& csv, const CsvReader::Column& column, const Scenario& scenario);

}  // namespace turnback::detail
