#include "engine/import/demand/long_table.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/formats/table/spellings.h"

namespace turnback::detail::demand {
namespace {

using Column = CsvReader::Column;

struct Layout {
    Column origin;
    Column destination;
    Column when;
    Column count;
    Column date;
    bool hasHeader = true;
};

Column firstOf(const CsvReader& csv, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (Column column = csv.column(name); column.exists()) return column;
    }
    return {};
}

std::size_t widthOf(const TableRow& row) {
    const auto last = std::find_if(row.cells.rbegin(), row.cells.rend(), [](auto cell) { return !cell.empty(); });
    return static_cast<std::size_t>(row.cells.rend() - last);
}

bool isNumber(std::string_view cell) {
    const spelling::Number number = spelling::numberIn(cell);
    return number.asDecimal || number.asThousands;
}

/// Whether the cell is a time and cannot be a plain number. A plain number might be a station's code.
bool isClock(std::string_view cell) {
    return !parseNumber(cell) && spelling::timeIn(cell);
}

Layout layoutByContent(CsvReader& csv, const Tally& tally) {
    const std::vector<TableRow> rows = csv.firstRows();
    const auto start = std::ranges::find_if(rows, [](const TableRow& row) { return widthOf(row) > 2; });
    if (start != rows.end()) csv.skipRows(static_cast<std::size_t>(start - rows.begin()));
    std::size_t width = 0;
    // The first row may lack its count.
    for (auto row = start; row != rows.end(); ++row)
        width = std::min(start->cells.size(), std::max(width, widthOf(*row)));
    const auto cell = [&](std::size_t index) { return csv.text({"", index}); };
    if (width < 3 || width > 5 || !(cell(width - 1).empty() || isNumber(cell(width - 1)))) {
        csv.fail("the columns cannot be told apart",
                 "Begin with the header origin,destination,hour,passengers (or time for hour), or give rows of date, "
                 "hour, origin, destination, count, or a matrix with the stations along its top and side");
    }
    if (width == 3) return {{"origin", 0}, {"destination", 1}, {}, {"the count", 2}, {}, false};
    const std::size_t first = width - 4;
    const bool timeComesThird =
        isClock(cell(first + 2)) ||
        (!isClock(cell(first)) && tally.isStation(cell(first)) && !tally.isStation(cell(first + 2))) ||
        (parseNumber(cell(first + 2)) && !parseNumber(cell(first)) && !isClock(cell(first)));
    const std::size_t origin = timeComesThird ? first : first + 1;
    return {{"origin", origin},
            {"destination", origin + 1},
            {"hour", timeComesThird ? first + 2 : first},
            {"the count", first + 3},
            first > 0 ? Column{"date", 0} : Column(),
            false};
}

/// Whether one of the first rows is a header. A row with a number in it needs two of the names to count, because it may
/// be data for a station whose code is TO.
bool hasHeader(const CsvReader& csv, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(csv.firstRows(), [&](const TableRow& row) {
        const auto isName = [&](std::string_view cell) { return std::ranges::count(names, lowerCase(cell)) > 0; };
        return std::ranges::count_if(row.cells, isName) > (std::ranges::any_of(row.cells, isNumber) ? 1 : 0);
    });
}

/// Refuses a table in which an unrecognised column seems to hold times. Otherwise a slip in the header would make its
/// counts pass for daily totals, and they would be spread over the day.
void refuseUnreadTimes(const CsvReader& csv, const Layout& layout) {
    const std::vector<TableRow> rows = csv.firstRows();
    for (std::size_t index = 0; index < rows.front().cells.size(); ++index) {
        if (std::ranges::count(
                std::array{layout.origin.index, layout.destination.index, layout.count.index, layout.date.index},
                index) > 0)
            continue;
        const std::string name = lowerCase(rows.front().cells[index]);
        const auto isInName = [&](std::string_view word) { return name.find(word) != std::string::npos; };
        const bool hasClocks = rows.size() > 1 && index < rows[1].cells.size() && isClock(rows[1].cells[index]);
        if (hasClocks ||
            std::ranges::any_of(std::array{"hour", "time", "depart", "stunde", "zeit", "heure", "uur"}, isInName))
            csv.fail(fmt::format("the column \"{}\" seems to have times", rows.front().cells[index]),
                     "Call it hour or time if it says when they leave, and otherwise remove it");
    }
}

Layout findLayout(CsvReader& csv, const Tally& tally) {
    const std::initializer_list<std::string_view> ends{"origin", "from", "entry", "destination", "to", "exit"};
    if (!hasHeader(csv, ends) || !csv.findHeader(ends)) return layoutByContent(csv, tally);
    Layout layout{firstOf(csv, {"origin", "from", "entry"}), firstOf(csv, {"destination", "to", "exit"}),
                  firstOf(csv, {"time", "hour", "departure"}), firstOf(csv, {"passengers", "trips", "count", "riders"}),
                  firstOf(csv, {"date", "day"})};
    if (!layout.origin.exists()) layout.origin = csv.requiredColumn("origin");
    if (!layout.destination.exists()) layout.destination = csv.requiredColumn("destination");
    if (!layout.count.exists()) layout.count = csv.requiredColumn("passengers");
    if (!layout.when.exists()) refuseUnreadTimes(csv, layout);
    return layout;
}

struct TimedCount {
    enum class Span : std::uint8_t { Moment, Hour, HourUnlessDotted };

    Count count;
    Time time;
    Span span;
};

TimedCount timed(const Count& count, const CsvReader& csv, const Layout& layout) {
    using Span = TimedCount::Span;
    const std::string_view when = csv.text(layout.when);
    const bool isDotted = spelling::mayBeDottedTime(when);
    const bool isUnderHour = layout.when.name == "hour" && layout.hasHeader;
    // In a column headed "hour", 7.50 could mean 7:50 or half past seven, so only whole numbers are accepted.
    if (isNumber(when) && (!spelling::timeIn(when) || (isDotted && (isUnderHour || when.ends_with("00")))))
        return {count, timeOfDay(csv.requiredInteger(layout.when, 0, 47), 0),
                isDotted ? Span::HourUnlessDotted : Span::Hour};
    return {count, csv.requiredTime(layout.when), isUnderHour ? Span::Hour : Span::Moment};
}

}  // namespace

void readLongTable(CsvReader& csv, Tally& tally) {
    const Layout layout = findLayout(csv, tally);
    std::optional<std::string_view> date;
    std::vector<Count> untimed;
    std::vector<TimedCount> counts;
    // 7.00 means exactly that time if the table also has times such as 7.30, and otherwise the whole hour from 7.
    bool hasDottedTimes = false;
    const auto readDatedRow = [&] {
        const std::string_view own = csv.text(layout.date);
        const std::string_view before = std::exchange(date, own).value_or(own);
        if (before != own)
            csv.fail(fmt::format("the date changes from {} to {}", before, own), "Keep the rows of one day");
        const Count count{csv.requiredText(layout.origin), csv.requiredText(layout.destination),
                          csv.requiredCount(layout.count, kMostPassengersInRow)};
        if (!layout.when.exists()) return untimed.push_back(count);
        counts.push_back(timed(count, csv, layout));
        hasDottedTimes |=
            counts.back().span == TimedCount::Span::Moment && spelling::mayBeDottedTime(csv.text(layout.when));
    };
    InputFaults faults;
    if (!layout.hasHeader) faults.attempt(readDatedRow);
    csv.forEachRow(faults, readDatedRow);
    faults.raise();
    for (const Count& count : untimed) tally.addDay(count);
    for (const auto& [count, time, span] : counts) {
        const bool isHour =
            span == TimedCount::Span::Hour || (span == TimedCount::Span::HourUnlessDotted && !hasDottedTimes);
        isHour ? tally.addHour(count, time) : tally.addMoment(count, time);
    }
}

}  // namespace turnback::detail::demand
