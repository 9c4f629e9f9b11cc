#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace turnback::detail {

struct TableRow {
    std::size_t line = 1;
    std::vector<std::string_view> cells;
};

/// Cuts a file into rows of trimmed cells, whatever its encoding and separator. It takes an xlsx workbook too.
class RowScanner {
public:
    RowScanner(std::string fileName, std::string content);
    RowScanner(const RowScanner&) = delete;
    RowScanner& operator=(const RowScanner&) = delete;
    ~RowScanner() = default;

    /// Reads the next row that is not empty. Its cells live as long as the scanner. Reading can go on after an
    /// `InputError`.
    bool next(TableRow& row);

    [[nodiscard]] const std::string& fileName() const { return fileName_; }
    [[nodiscard]] char separator() const { return separator_; }
    /// Returns the point or the comma if the table's numbers leave no doubt which of them comes before decimals, and
    /// `'\0'` otherwise.
    [[nodiscard]] char decimalMark() const;

private:
    std::string_view readCell(std::size_t line);
    std::string_view readQuotedCell(std::size_t line);

    std::string fileName_;
    std::string content_;
    char separator_ = ',';
    std::size_t position_ = 0;
    std::size_t nextLine_ = 1;
    bool hasStrayText_ = false;
    /// The decimal mark takes a scan of the whole table and is rarely needed, so it is worked out on first use.
    mutable bool knowsDecimalMark_ = false;
    mutable char decimalMark_ = '\0';
};

}  // namespace turnback::detail
