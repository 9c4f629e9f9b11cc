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

    /// Skips empty rows. The cells are valid as long as the scanner. After an `InputError` it can go on.
    bool next(TableRow& row);

    [[nodiscard]] const std::string& fileName() const { return fileName_; }
    [[nodiscard]] char separator() const { return separator_; }
    /// A point or a comma, if the table's numbers leave no doubt which of them comes before decimals.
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
    /// Worked out when first asked for, which few tables need.
    mutable bool knowsDecimalMark_ = false;
    mutable char decimalMark_ = '\0';
};

}  // namespace turnback::detail
