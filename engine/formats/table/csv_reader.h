#pragma once

#include <deque>
#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/input_faults.h"
#include "engine/formats/table/row_scanner.h"
#include "engine/model/feed_source.h"
#include "engine/model/network.h"

namespace turnback {

/// Reads a table row by row, as spreadsheets save it: see "Tables" in the manual's page on files. Every fault is an
/// `InputError` that names the file, the line and the column.
class CsvReader {
public:
    struct Column {
        std::string name;
        /// Where the file lacks the column, the index lies beyond every cell, so that its cells read as empty.
        std::size_t index = std::numeric_limits<std::size_t>::max();

        [[nodiscard]] bool exists() const { return index != std::numeric_limits<std::size_t>::max(); }
    };

    /// The first row is the header, and is also the current row until `next` is called.
    CsvReader(std::string fileName, std::string content);
    explicit CsvReader(const std::filesystem::path& path);
    CsvReader(const CsvReader&) = delete;
    CsvReader& operator=(const CsvReader&) = delete;
    ~CsvReader() = default;

    /// Returns the header and a few rows after it, for telling what kind of table this is. Call it only before `next`.
    [[nodiscard]] std::vector<detail::TableRow> firstRows() const;
    /// Makes row `count` of `firstRows` the header. The rows above it are passed over as a title.
    void skipRows(std::size_t count);
    /// Makes the row near the top that has the most of these column names the header. Returns false, and changes
    /// nothing, if no row has any.
    bool findHeader(std::initializer_list<std::string_view> names);

    /// Finds a column by name, ignoring letter case and taking a space for an underscore. Throws if the header has it
    /// twice, or has only what looks like a misspelling of it.
    [[nodiscard]] Column column(std::string_view name) const;
    [[nodiscard]] Column requiredColumn(std::string_view name) const;
    [[nodiscard]] std::size_t columnCount() const { return header_.size(); }

    bool next();
    /// Calls `readRow` for each remaining row, and collects faults instead of stopping at the first. A bad number or
    /// flag is recorded and replaced by a stand-in value, so that the rest of its row is still checked.
    void forEachRow(InputFaults& faults, const std::function<void()>& readRow);
    /// Reads the remaining rows in the same way, and then throws one `InputError` that lists all the faults.
    void forEachRow(const std::function<void()>& readRow);

    /// Returns the current row's cell, which is empty if the row has no such cell. The text lives as long as the
    /// reader.
    [[nodiscard]] std::string_view text(const Column& column) const {
        return column.index < row_.cells.size() ? row_.cells[column.index] : "";
    }
    [[nodiscard]] std::string_view requiredText(const Column& column) const;
    [[nodiscard]] std::optional<double> number(const Column& column, double least, double most) const;
    [[nodiscard]] double requiredNumber(const Column& column, double least, double most) const;
    /// Reads a number from 0 to `most` that is usually whole, so that "1,234" more likely means thousands than
    /// decimals.
    [[nodiscard]] double requiredCount(const Column& column, double most) const;
    [[nodiscard]] std::optional<int> integer(const Column& column, int least, int most) const;
    [[nodiscard]] int requiredInteger(const Column& column, int least, int most) const;
    [[nodiscard]] std::optional<bool> flag(const Column& column) const;
    [[nodiscard]] std::optional<Time> time(const Column& column) const;
    [[nodiscard]] Time requiredTime(const Column& column) const;
    [[nodiscard]] std::optional<Date> date(const Column& column) const;
    /// Reads a station's code. Letter case does not matter, unless it tells two stations apart.
    [[nodiscard]] StationId station(const Column& column, const Network& network) const;

    [[nodiscard]] const std::string& fileName() const { return scanner_.fileName(); }
    [[nodiscard]] std::size_t line() const { return row_.line; }
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
        throw InputError(fileName(), line(), cause, remedy);
    }

private:
    void takeHeader();
    [[nodiscard]] std::optional<double> valueIn(const Column& column, bool isCount) const;
    [[nodiscard]] double inRange(const Column& column, std::optional<double> value, double least, double most) const;
    [[nodiscard]] InputError cellError(const Column& column, const std::string& remedy) const;
    /// Records the fault while `forEachRow` is collecting them, and throws it otherwise.
    void complain(const Column& column, const std::string& remedy) const;

    detail::RowScanner scanner_;
    detail::TableRow row_;
    /// Rows that were read ahead in order to look for the header, and that `next` has not returned yet.
    std::deque<detail::TableRow> ahead_;
    std::size_t headerLine_ = 1;
    std::vector<std::string> header_;
    InputFaults* faults_ = nullptr;
    /// The stations by lower-case code; unset where two share one. It is filled when a code first has no exact match.
    mutable std::map<std::string, std::optional<StationId>> looseStations_;
};

}  // namespace turnback
