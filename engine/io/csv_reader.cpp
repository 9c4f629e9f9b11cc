#include "engine/io/csv_reader.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "engine/io/files.h"
#include "engine/io/text.h"

namespace turnback {
namespace {

char separatorOf(std::string_view content) {
    content.remove_prefix(std::min(content.size(), content.find_first_not_of("\r\n ")));
    const std::string_view firstLine = content.substr(0, content.find_first_of("\r\n"));
    return std::ranges::max(std::array{',', ';', '\t'}, {},
                            [&](char separator) { return std::count(firstLine.begin(), firstLine.end(), separator); });
}

/// Whether one letter added, dropped or changed turns one into the other.
bool isOneSlipFrom(std::string_view typed, std::string_view meant) {
    const auto [typedRest, meantRest] = std::mismatch(typed.begin(), typed.end(), meant.begin(), meant.end());
    const std::string_view left(typedRest, typed.end());
    const std::string_view right(meantRest, meant.end());
    const auto tail = [](std::string_view text) { return text.substr(text.empty() ? 0 : 1); };
    return tail(left) == tail(right) || tail(left) == right || left == tail(right);
}

}  // namespace

CsvReader::CsvReader(const std::filesystem::path& path) : CsvReader(path.string(), readFile(path)) {}

CsvReader::CsvReader(std::string fileName, std::string content)
    : fileName_(std::move(fileName)), content_(std::move(content)) {
    if (const auto bad = findBadEncoding(content_)) {
        line_ += static_cast<std::size_t>(std::count(content_.data(), &content_[*bad], '\n'));
        fail("the text is not UTF-8", "Save the file as \"CSV UTF-8\"");
    }
    if (content_.starts_with("\xEF\xBB\xBF")) position_ = 3;
    separator_ = separatorOf(std::string_view(content_).substr(position_));
    if (!readRow()) return;
    headerLine_ = line_;
    for (const std::string_view cell : cells_) header_.push_back(lowerCase(cell));
}

CsvReader::Column CsvReader::column(std::string_view name) const {
    const auto found = std::ranges::find(header_, name);
    if (found == header_.end()) {
        // A misspelt optional column would be passed over, and its default taken for the truth.
        constexpr std::size_t kShortestTelling = 6;
        const auto slip =
            std::ranges::find_if(header_, [&](const std::string& typed) { return isOneSlipFrom(typed, name); });
        if (name.size() < kShortestTelling || slip == header_.end()) return {std::string(name)};
        throw InputError(fileName_, headerLine_, fmt::format("the column \"{}\" is nearly \"{}\"", *slip, name),
                         "Correct it, or give it a quite different name");
    }
    if (std::find(found + 1, header_.end(), name) != header_.end()) {
        throw InputError(fileName_, headerLine_, fmt::format("there are two columns \"{}\"", name),
                         "Remove or rename one");
    }
    return {std::string(name), static_cast<std::size_t>(found - header_.begin())};
}

CsvReader::Column CsvReader::requiredColumn(std::string_view name) const {
    Column found = column(name);
    if (found.exists()) return found;
    throw InputError(fileName_, headerLine_,
                     header_.empty() ? "the file is empty" : fmt::format("the header has no column \"{}\"", name),
                     fmt::format("Begin the file with a row of column names that includes \"{}\"", name));
}

bool CsvReader::next() {
    if (!readRow()) return false;
    while (cells_.size() > header_.size() && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() > header_.size()) {
        fail(fmt::format("the row has {} cells, but the first row has {}", cells_.size(), header_.size()),
             "Put quotes round a cell that contains the separator, and write decimals with a point");
    }
    return true;
}

bool CsvReader::readRow() {
    while (position_ < content_.size()) {
        line_ = nextLine_++;
        cells_.clear();
        // Past the end, the string's terminating zero ends the row.
        for (char after = separator_; after == separator_; after = content_[position_++]) cells_.push_back(readCell());
        if (position_ < content_.size() && content_[position_ - 1] == '\r' && content_[position_] == '\n') ++position_;
        if (std::ranges::any_of(cells_, [](std::string_view cell) { return !cell.empty(); })) return true;
    }
    return false;
}

std::string_view CsvReader::readCell() {
    while (content_[position_] == ' ') ++position_;
    const bool isQuoted = content_[position_] == '"';
    const std::string_view quoted = isQuoted ? readQuotedCell() : "";
    const std::size_t start = position_;
    while (position_ < content_.size() && content_[position_] != separator_ && content_[position_] != '\n' &&
           content_[position_] != '\r')
        ++position_;
    const std::string_view bare = trimmed(std::string_view(content_).substr(start, position_ - start));
    if (isQuoted && !bare.empty())
        fail("there is text after a closing quote", "Put the whole cell in quotes, and double the quotes inside it");
    return isQuoted ? trimmed(quoted) : bare;
}

// Unescapes in place, since the text only gets shorter.
std::string_view CsvReader::readQuotedCell() {
    const std::size_t start = ++position_;
    std::size_t end = start;
    while (true) {
        if (position_ >= content_.size()) fail("a quote is opened and never closed", "Close the quote");
        const char letter = content_[position_++];
        if (letter == '"' && content_[position_] != '"') return std::string_view(content_).substr(start, end - start);
        position_ += letter == '"' ? 1 : 0;
        nextLine_ += letter == '\n' ? 1 : 0;
        content_[end++] = letter;
    }
}

void CsvReader::failCell(const Column& column, const std::string& remedy) const {
    const std::string_view cell = text(column);
    fail(cell.empty() ? fmt::format("{} is empty", column.name) : fmt::format("{} is \"{:.60}\"", column.name, cell),
         remedy);
}

std::string_view CsvReader::requiredText(const Column& column) const {
    if (text(column).empty()) failCell(column, "Fill it in, or remove the row");
    return text(column);
}

std::optional<double> CsvReader::number(const Column& column, double least, double most) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredNumber(column, least, most));
}

double CsvReader::requiredNumber(const Column& column, double least, double most) const {
    const std::optional<double> value = parseNumber(text(column));
    if (!value || *value < least || *value > most) {
        failCell(column, fmt::format("Give a number from {} to {}, with a point before any decimals", least, most));
    }
    return *value;
}

std::optional<int> CsvReader::integer(const Column& column, int least, int most) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredInteger(column, least, most));
}

int CsvReader::requiredInteger(const Column& column, int least, int most) const {
    const std::optional<double> value = parseNumber(text(column));
    if (!value || *value < least || *value > most || *value != std::floor(*value)) {
        failCell(column, fmt::format("Give a whole number from {} to {}", least, most));
    }
    return static_cast<int>(*value);
}

std::optional<bool> CsvReader::flag(const Column& column) const {
    const std::string cell = lowerCase(text(column));
    if (cell.empty()) return std::nullopt;
    if (cell == "1" || cell == "true" || cell == "yes") return true;
    if (cell == "0" || cell == "false" || cell == "no") return false;
    failCell(column, "Give 1 or 0");
}

std::optional<Time> CsvReader::time(const Column& column) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredTime(column));
}

Time CsvReader::requiredTime(const Column& column) const {
    const std::optional<Time> value = parseTime(text(column));
    if (!value) failCell(column, fmt::format("Give a time as H:MM or H:MM:SS, up to {}", formatTime(kLatestTime)));
    return *value;
}

StationId CsvReader::station(const Column& column, const Network& network) const {
    const std::optional<StationId> found = network.findStation(text(column));
    if (!found) failCell(column, "Give a station that stations.csv lists");
    return *found;
}

}  // namespace turnback
