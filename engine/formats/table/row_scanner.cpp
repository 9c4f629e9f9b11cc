#include "engine/formats/table/row_scanner.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/formats/table/encoding.h"
#include "engine/formats/table/spellings.h"
#include "engine/formats/table/workbook.h"
#include "engine/formats/table/zip.h"

namespace turnback::detail {
namespace {

/// Chooses the separator that occurs in most of the first lines, since a title or decimal commas can mislead on any
/// single line.
char separatorOf(std::string_view content) {
    constexpr int kLinesLookedAt = 20;
    return std::ranges::max(std::array{',', ';', '\t'}, {}, [&](char separator) {
        int lines = 0;
        int linesWithIt = 0;
        std::size_t uses = 0;
        std::size_t usesBefore = 0;
        bool isQuoted = false;
        for (std::size_t at = 0; at <= content.size() && lines < kLinesLookedAt; ++at) {
            const char letter = at < content.size() ? content[at] : '\n';
            isQuoted = isQuoted != (letter == '"');
            uses += !isQuoted && letter == separator ? 1 : 0;
            if (letter != '\n' && letter != '\r') continue;
            // Quoting ends with the line, so that a stray quote in a name does not hide the separators of later lines.
            isQuoted = false;
            lines += at > 0 && content[at - 1] != '\n' && content[at - 1] != '\r' ? 1 : 0;
            linesWithIt += std::exchange(usesBefore, uses) < uses ? 1 : 0;
        }
        return std::pair(linesWithIt, uses);
    });
}

std::string_view withoutPadding(std::string_view cell) {
    constexpr std::string_view kHardSpace = "\u00A0";
    cell = trimmed(cell);
    while (cell.starts_with(kHardSpace)) cell = trimmed(cell.substr(kHardSpace.size()));
    while (cell.ends_with(kHardSpace)) cell = trimmed(cell.substr(0, cell.size() - kHardSpace.size()));
    return cell;
}

}  // namespace

RowScanner::RowScanner(std::string fileName, std::string content) : fileName_(std::move(fileName)) {
    if (content.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(fileName_, 0, "this is an old or locked Excel file",
                         "Save it as xlsx or CSV, without a password");
    const bool isWorkbook = isZip(content);
    content_ = asUtf8(fileName_, isWorkbook ? firstSheetOf(fileName_, content) : std::move(content));
    constexpr std::string_view kHint = "sep=";
    if (content_.starts_with(kHint) && content_.find_first_of("\r\n") == kHint.size() + 1) {
        separator_ = content_[kHint.size()];
        content_.erase(0, kHint.size() + 1);
    } else if (!isWorkbook) {
        separator_ = separatorOf(content_);
    }
}

bool RowScanner::next(TableRow& row) {
    while (position_ < content_.size()) {
        row.line = nextLine_++;
        row.cells.clear();
        // Past the end, the string's terminating zero ends the row.
        for (char after = separator_; after == separator_; after = content_[position_++]) {
            row.cells.push_back(readCell(row.line));
            if (row.cells.size() <= limits::kColumns && row.line <= limits::kRows) continue;
            position_ = content_.size();
            throw InputError(fileName_, row.line,
                             fmt::format("the table has more than {} columns or {} rows", formatCount(limits::kColumns),
                                         formatCount(limits::kRows)),
                             "Cut it down");
        }
        if (position_ < content_.size() && content_[position_ - 1] == '\r' && content_[position_] == '\n') ++position_;
        if (std::exchange(hasStrayText_, false))
            throw InputError(fileName_, row.line, "there is text after a closing quote",
                             "Put the whole cell in quotes, and double the quotes inside it");
        if (std::ranges::any_of(row.cells, [](std::string_view cell) { return !cell.empty(); })) return true;
    }
    return false;
}

std::string_view RowScanner::readCell(std::size_t line) {
    while (content_[position_] == ' ' && separator_ != ' ') ++position_;
    const bool isQuoted = content_[position_] == '"';
    const std::string_view quoted = isQuoted ? readQuotedCell(line) : "";
    const std::size_t start = position_;
    while (position_ < content_.size() && content_[position_] != separator_ && content_[position_] != '\n' &&
           content_[position_] != '\r')
        ++position_;
    const std::string_view bare = withoutPadding(std::string_view(content_).substr(start, position_ - start));
    hasStrayText_ = hasStrayText_ || (isQuoted && !bare.empty());
    return isQuoted ? withoutPadding(quoted) : bare;
}

// Unescapes in place, since the text only gets shorter.
std::string_view RowScanner::readQuotedCell(std::size_t line) {
    const std::size_t start = ++position_;
    std::size_t end = start;
    while (true) {
        if (position_ >= content_.size())
            throw InputError(fileName_, line, "a quote is opened and never closed", "Close the quote");
        const char letter = content_[position_++];
        if (letter == '"' && content_[position_] != '"') return std::string_view(content_).substr(start, end - start);
        position_ += letter == '"' ? 1 : 0;
        nextLine_ += letter == '\n' ? 1 : 0;
        content_[end++] = letter;
    }
}

char RowScanner::decimalMark() const {
    if (std::exchange(knowsDecimalMark_, true)) return decimalMark_;
    bool hasPoints = false;
    bool hasCommas = false;
    bool isQuoted = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= content_.size(); ++at) {
        const char letter = at < content_.size() ? content_[at] : '\n';
        const bool endsLine = letter == '\n' || letter == '\r';
        if (!endsLine && letter != '"' && (isQuoted || letter != separator_)) continue;
        isQuoted = !endsLine && isQuoted != (letter == '"');
        const std::string_view cell = withoutPadding(std::string_view(content_).substr(start, at - start));
        start = at + 1;
        if (cell.find_first_of(".,") == std::string_view::npos || spelling::mayBeDottedTime(cell)) continue;
        const spelling::Number number = spelling::numberIn(cell);
        if (number.asDecimal.has_value() == number.asThousands.has_value()) continue;
        ((number.mark == '.') == number.asDecimal.has_value() ? hasPoints : hasCommas) = true;
    }
    if (hasPoints != hasCommas) decimalMark_ = hasPoints ? '.' : ',';
    return decimalMark_;
}

}  // namespace turnback::detail
