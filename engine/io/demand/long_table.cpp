#include "engine/io/demand/long_table.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/io/table/spellings.h"
#include "engine/io/text.h"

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

/// An hour alone counts only if no station could be meant.
bool isClock(std::string_view cell) {
    return !parseNumber(cell) && spelling::timeIn(cell);
}

Layout layoutByContent(CsvReader& csv, const Tally& tally) {
    const std::vector<TableRow> rows = csv.firstRows();
    const auto start = std::ranges::find_if(rows, [](const TableRow& row) { return widthOf(row) > 2; });
    if (start != rows.end()) csv.skipRows(static_cast<std::size_t>(start - rows.begin()));
    const std::size_t width = start != rows.end() ? widthOf(*start) : 0;
    const auto cell = [&](std::size_t index) { return csv.text({"", index}); };
    if (width < 3 || width > 5 || !isNumber(cell(width - 1))) {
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

Layout findLayout(CsvReader& csv, const Tally& tally) {
    if (!csv.findHeader({"origin", "from", "entry", "destination", "to", "exit"})) return layoutByContent(csv, tally);
    Layout layout{firstOf(csv, {"origin", "from", "entry"}), firstOf(csv, {"destination", "to", "exit"}),
                  firstOf(csv, {"time", "hour", "departure"}), firstOf(csv, {"passengers", "trips", "count", "riders"}),
                  firstOf(csv, {"date", "day"})};
    if (!layout.origin.exists()) layout.origin = csv.requiredColumn("origin");
    if (!layout.destination.exists()) layout.destination = csv.requiredColumn("destination");
    if (!layout.count.exists()) layout.count = csv.requiredColumn("passengers");
    return layout;
}

void readRow(const CsvReader& csv, const Layout& layout, Tally& tally) {
    const Count count{csv.requiredText(layout.origin), csv.requiredText(layout.destination),
                      csv.requiredCount(layout.count, kMostPassengersInRow)};
    if (!layout.when.exists()) return tally.addDay(count);
    const std::string_view when = csv.text(layout.when);
    const bool isClockTime = when.size() > 2 && spelling::timeIn(when);
    const Time time = isClockTime || !isNumber(when) ? csv.requiredTime(layout.when)
                                                     : timeOfDay(csv.requiredInteger(layout.when, 0, 47), 0);
    const bool isHourly = !isClockTime || (layout.when.name == "hour" && layout.hasHeader);
    isHourly ? tally.addHour(count, time) : tally.addMoment(count, time);
}

}  // namespace

void readLongTable(CsvReader& csv, Tally& tally) {
    const Layout layout = findLayout(csv, tally);
    std::optional<std::string_view> date;
    const auto readDatedRow = [&] {
        const std::string_view own = csv.text(layout.date);
        const std::string_view before = std::exchange(date, own).value_or(own);
        if (before != own)
            csv.fail(fmt::format("the date changes from {} to {}", before, own), "Keep the rows of one day");
        readRow(csv, layout, tally);
    };
    InputFaults faults;
    if (!layout.hasHeader) faults.attempt(readDatedRow);
    csv.forEachRow(faults, readDatedRow);
    faults.raise();
}

}  // namespace turnback::detail::demand
