#include "engine/formats/table/csv_reader.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/formats/table/spellings.h"

namespace turnback {
namespace {

/// Whether one letter added, dropped or changed turns one into the other.
bool isOneSlipFrom(std::string_view typed, std::string_view meant) {
    const auto [typedRest, meantRest] = std::mismatch(typed.begin(), typed.end(), meant.begin(), meant.end());
    const std::string_view left(typedRest, typed.end());
    const std::string_view right(meantRest, meant.end());
    const auto tail = [](std::string_view text) { return text.substr(text.empty() ? 0 : 1); };
    return tail(left) == tail(right) || tail(left) == right || left == tail(right);
}

std::string columnName(std::string_view cell) {
    std::string name = lowerCase(cell);
    std::ranges::replace(name, ' ', '_');
    return name;
}

}  // namespace

CsvReader::CsvReader(const std::filesystem::path& path) : CsvReader(path.string(), readFile(path)) {}

CsvReader::CsvReader(std::string fileName, std::string content) : scanner_(std::move(fileName), std::move(content)) {
    constexpr std::size_t kRowsLookedAt = 12;
    detail::TableRow row;
    try {
        if (scanner_.next(row)) ahead_.push_back(row);
    } catch (const InputError&) {
        // A first row with text in its first cell only may be a title, in which stray quotes are no fault.
        if (row.cells.empty() ||
            std::any_of(row.cells.begin() + 1, row.cells.end(), std::not_fn(&std::string_view::empty)) ||
            row.cells.size() > limits::kColumns)
            throw;
    }
    while (ahead_.size() < kRowsLookedAt && scanner_.next(row)) ahead_.push_back(row);
    if (!ahead_.empty()) skipRows(1);
}

std::vector<detail::TableRow> CsvReader::firstRows() const {
    std::vector<detail::TableRow> rows{row_};
    rows.insert(rows.end(), ahead_.begin(), ahead_.end());
    return rows;
}

void CsvReader::skipRows(std::size_t count) {
    for (; count > 0 && !ahead_.empty(); --count) {
        row_ = std::move(ahead_.front());
        ahead_.pop_front();
    }
    takeHeader();
}

void CsvReader::takeHeader() {
    headerLine_ = row_.line;
    header_.clear();
    for (const std::string_view cell : row_.cells) header_.push_back(columnName(cell));
}

bool CsvReader::findHeader(std::initializer_list<std::string_view> names) {
    const std::vector<detail::TableRow> rows = firstRows();
    const auto namesIn = [&](const detail::TableRow& row) {
        return std::ranges::count_if(row.cells, [&](std::string_view cell) {
            return std::ranges::find(names, columnName(cell)) != names.end();
        });
    };
    // The row with the most names wins over the first with any, because a title may be one of the names.
    const auto best = std::ranges::max_element(rows, {}, namesIn);
    if (namesIn(*best) == 0) return false;
    skipRows(static_cast<std::size_t>(best - rows.begin()));
    return true;
}

CsvReader::Column CsvReader::column(std::string_view name) const {
    const std::string wanted = columnName(name);
    const auto found = std::ranges::find(header_, wanted);
    if (found == header_.end()) {
        // A misspelt optional column would be passed over, and its default taken for the truth.
        constexpr std::size_t kShortestTelling = 6;
        const auto slip =
            std::ranges::find_if(header_, [&](const std::string& typed) { return isOneSlipFrom(typed, wanted); });
        if (name.size() < kShortestTelling || slip == header_.end()) return {std::string(name)};
        throw InputError(fileName(), headerLine_, fmt::format("the column \"{}\" is nearly \"{}\"", *slip, name),
                         "Correct it, or give it a quite different name");
    }
    if (std::find(found + 1, header_.end(), wanted) != header_.end()) {
        throw InputError(fileName(), headerLine_, fmt::format("there are two columns \"{}\"", name),
                         "Remove or rename one");
    }
    return {std::string(name), static_cast<std::size_t>(found - header_.begin())};
}

CsvReader::Column CsvReader::requiredColumn(std::string_view name) const {
    Column found = column(name);
    if (found.exists()) return found;
    throw InputError(fileName(), headerLine_,
                     header_.empty() ? "the file is empty" : fmt::format("the header has no column \"{}\"", name),
                     fmt::format("Begin the file with a row of column names that includes \"{}\"", name));
}

bool CsvReader::next() {
    if (!ahead_.empty()) {
        row_ = std::move(ahead_.front());
        ahead_.pop_front();
    } else if (!scanner_.next(row_)) {
        return false;
    }
    std::vector<std::string_view>& cells = row_.cells;
    while (cells.size() > header_.size() && cells.back().empty()) cells.pop_back();
    if (cells.size() > header_.size()) {
        fail(fmt::format("the row has {} cells, but the first row has {}", cells.size(), header_.size()),
             "Put quotes round a cell that contains the separator, and write decimals with a point");
    }
    return true;
}

void CsvReader::forEachRow(InputFaults& faults, const std::function<void()>& readRow) {
    faults_ = &faults;
    const auto readOn = [&] {
        while (!faults.isFull() && next()) readRow();
    };
    while (!faults.attempt(readOn)) continue;
    faults_ = nullptr;
}

void CsvReader::forEachRow(const std::function<void()>& readRow) {
    InputFaults faults;
    forEachRow(faults, readRow);
    faults.raise();
}

InputError CsvReader::cellError(const Column& column, const std::string& remedy) const {
    const std::string_view cell = text(column);
    return {fileName(), line(),
            cell.empty() ? fmt::format("{} is empty", column.name) : fmt::format("{} is \"{:.60}\"", column.name, cell),
            remedy};
}

void CsvReader::complain(const Column& column, const std::string& remedy) const {
    if (faults_ == nullptr) throw cellError(column, remedy);
    faults_->add(cellError(column, remedy));
}

std::string_view CsvReader::requiredText(const Column& column) const {
    if (text(column).empty()) throw cellError(column, "Fill it in, or remove the row");
    return text(column);
}

std::optional<double> CsvReader::valueIn(const Column& column, bool isCount) const {
    const std::string_view cell = text(column);
    const bool mayBeThousands = cell.size() > 4 && cell[cell.size() - 4] == '.' && scanner_.separator() != ',';
    if (const std::optional<double> plain = parseNumber(cell); plain && !mayBeThousands) return plain;
    const auto [asDecimal, asThousands, mark] = spelling::numberIn(cell);
    if (!asDecimal || !asThousands) return asDecimal ? asDecimal : asThousands;
    if (const char decimal = scanner_.decimalMark(); decimal != '\0') return mark == decimal ? asDecimal : asThousands;
    // The table's other numbers do not settle it, so the separator is the last clue: spreadsheets that write decimal
    // commas separate with semicolons, and those that write decimal points separate with commas.
    const char separator = scanner_.separator();
    if (!isCount && (mark == '.' || separator == ';')) return asDecimal;
    if (mark == '.' && separator == '\t') return asDecimal;
    if (isCount && mark == ',' && separator == ',') return asThousands;
    complain(column, fmt::format("That may be {} or {}: write it without a mark between thousands, or with a fourth "
                                 "decimal",
                                 *asDecimal, *asThousands));
    return asThousands;
}

double CsvReader::inRange(const Column& column, std::optional<double> value, double least, double most) const {
    if (value && *value >= least && *value <= most) return *value;
    complain(column, fmt::format("Give a number from {} to {}", least, most));
    return least;
}

std::optional<double> CsvReader::number(const Column& column, double least, double most) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredNumber(column, least, most));
}

double CsvReader::requiredNumber(const Column& column, double least, double most) const {
    return inRange(column, valueIn(column, false), least, most);
}

double CsvReader::requiredCount(const Column& column, double most) const {
    return inRange(column, valueIn(column, true), 0, most);
}

std::optional<int> CsvReader::integer(const Column& column, int least, int most) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredInteger(column, least, most));
}

int CsvReader::requiredInteger(const Column& column, int least, int most) const {
    const std::optional<double> value = valueIn(column, true);
    if (value && *value >= least && *value <= most && *value == std::floor(*value)) return static_cast<int>(*value);
    complain(column, fmt::format("Give a whole number from {} to {}", least, most));
    return most;
}

std::optional<bool> CsvReader::flag(const Column& column) const {
    if (text(column).empty()) return std::nullopt;
    const std::optional<bool> value = spelling::flagIn(text(column));
    if (!value) complain(column, "Give 1 or 0");
    return value;
}

std::optional<Time> CsvReader::time(const Column& column) const {
    return text(column).empty() ? std::nullopt : std::optional(requiredTime(column));
}

Time CsvReader::requiredTime(const Column& column) const {
    const std::optional<Time> value = spelling::timeIn(text(column));
    if (!value)
        throw cellError(column, fmt::format("Give a time as H:MM or H:MM:SS, up to {}", formatTime(kLatestTime)));
    return *value;
}

std::optional<Date> CsvReader::date(const Column& column) const {
    if (text(column).empty()) return std::nullopt;
    const std::optional<Date> value = spelling::dateIn(text(column));
    if (!value) throw cellError(column, "Give a date as YYYY-MM-DD, so that day and month cannot be confused");
    return value;
}

StationId CsvReader::station(const Column& column, const Network& network) const {
    if (const std::optional<StationId> exact = network.findStation(text(column))) return *exact;
    if (looseStations_.empty()) {
        for (const StationId id : network.stations().ids()) {
            if (const auto [entry, isNew] = looseStations_.emplace(lowerCase(network[id].code), id); !isNew)
                entry->second.reset();
        }
    }
    const auto loose = looseStations_.find(lowerCase(text(column)));
    if (loose == looseStations_.end() || !loose->second)
        throw cellError(column, "Give a station that stations.csv lists");
    return *loose->second;
}

}  // namespace turnback
