#pragma once

#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/input_error.h"
#include "engine/model/network.h"

namespace turnback {

/// Reads a UTF-8 table row by row. It takes commas, semicolons or tabs, quoted and padded cells, a byte-order mark
/// and empty rows. Every fault is an `InputError` that names the file, the line and the column.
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

    /// Letter case does not matter.
    [[nodiscard]] Column column(std::string_view name) const;
    [[nodiscard]] Column requiredColumn(std::string_view name) const;
    [[nodiscard]] std::size_t columnCount() const { return header_.size(); }

    bool next();

    /// Empty where the row has no such cell. Valid as long as the reader.
    [[nodiscard]] std::string_view text(const Column& column) const {
        return column.index < cells_.size() ? cells_[column.index] : "";
    }
    [[nodiscard]] std::string_view requiredText(const Column& column) const;
    [[nodiscard]] std::optional<double> number(const Column& column, double least, double most) const;
    [[nodiscard]] double requiredNumber(const Column& column, double least, double most) const;
    [[nodiscard]] std::optional<int> integer(const Column& column, int least, int most) const;
    [[nodiscard]] int requiredInteger(const Column& column, int least, int most) const;
    [[nodiscard]] std::optional<bool> flag(const Column& column) const;
    [[nodiscard]] std::optional<Time> time(const Column& column) const;
    [[nodiscard]] Time requiredTime(const Column& column) const;
    [[nodiscard]] StationId station(const Column& column, const Network& network) const;

    [[nodiscard]] const std::string& fileName() const { return fileName_; }
    [[nodiscard]] std::size_t line() const { return line_; }
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
        throw InputError(fileName_, line_, cause, remedy);
    }

private:
    bool readRow();
    std::string_view readCell();
    std::string_view readQuotedCell();
    [[noreturn]] void failCell(const Column& column, const std::string& remedy) const;

    std::string fileName_;
    std::string content_;
    char separator_ = ',';
    std::size_t position_ = 0;
    std::size_t nextLine_ = 1;
    std::size_t line_ = 1;
    std::size_t headerLine_ = 1;
    std::vector<std::string> header_;
    std::vector<std::string_view> cells_;
};

}  // namespace turnback
