#pragma once

#include <deque>
#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/input_faults.h"
#include "engine/io/table/row_scanner.h"
#include "engine/model/feed_source.h"
#include "engine/model/network.h"

namespace turnback {

/// Reads a table row by row, as spreadsheets save it: see "Tables" in the manual's page on files. Every fault is an
/// `InputError` that names the file, the line and the column.
class CsvReader {
public:
    struct Column {
        std::string name;
        /// Past every cell where the file lacks the column.
        std::size_t index = std::numeric_limits<std::size_t>::max();

        [[nodiscard]] bool exists() const { return index != std::numeric_limits<std::size_t>::max(); }
    };

    /// The first row is the header, and is also the current row until `next` is called.
    CsvReader(std::string fileName, std::string content);
    explicit CsvReader(const std::filesystem::path& path);
    CsvReader(const CsvReader&) = delete;
    CsvReader& operator=(const CsvReader&) = delete;
    ~CsvReader() = default;

    /// The header and some rows after it, for telling what kind of table this is. Only before `next`.
    [[nodiscard]] std::vector<detail::TableRow> firstRows() const;
    /// Takes one of `firstRows` for the header, and what is above it for a title.
    void skipRows(std::size_t count);
    /// Skips to the first row with one of these column names, if there is one near the top.
    bool findHeader(std::initializer_list<std::string_view> names);

    /// Letter case does not matter, nor a space for an underscore.
    [[nodiscard]] Column column(std::string_view name) const;
    [[nodiscard]] Column requiredColumn(std::string_view name) const;
    [[nodiscard]] std::size_t columnCount() const { return header_.size(); }

    bool next();
    /// Reads the remaining rows, and goes on after a fault. A number or flag at fault is given a stand-in meanwhile.
    void forEachRow(InputFaults& faults, const std::function<void()>& readRow);
    /// Throws all the faults together.
    void forEachRow(const std::function<void()>& readRow);

    /// Empty where the row has no such cell. Valid as long as the reader.
    [[nodiscard]] std::string_view text(const Column& column) const {
        return column.index < row_.cells.size() ? row_.cells[column.index] : "";
    }
    [[nodiscard]] std::string_view requiredText(const Column& column) const;
    [[nodiscard]] std::optional<double> number(const Column& column, double least, double most) const;
    [[nodiscard]] double requiredNumber(const Column& column, double least, double most) const;
    /// A number from 0 that is usually whole, so that "1,234" is more likely thousands than decimals.
    [[nodiscard]] double requiredCount(const Column& column, double most) const;
    [[nodiscard]] std::optional<int> integer(const Column& column, int least, int most) const;
    [[nodiscard]] int requiredInteger(const Column& column, int least, int most) const;
    [[nodiscard]] std::optional<bool> flag(const Column& column) const;
    [[nodiscard]] std::optional<Time> time(const Column& column) const;
    [[nodiscard]] Time requiredTime(const Column& column) const;
    [[nodiscard]] std::optional<Date> date(const Column& column) const;
    /// Letter case does not matter, unless it tells two stations apart.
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
    /// Throws, unless faults are being gathered.
    void complain(const Column& column, const std::string& remedy) const;

    detail::RowScanner scanner_;
    detail::TableRow row_;
    /// Read early, to look for the header in.
    std::deque<detail::TableRow> ahead_;
    std::size_t headerLine_ = 1;
    std::vector<std::string> header_;
    InputFaults* faults_ = nullptr;
    /// By lower-case code; filled when a code is first not found as it stands.
    mutable std::map<std::string, std::optional<StationId>> looseStations_;
};

}  // namespace turnback
