#include "engine/import/demand/matrix.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/formats/table/spellings.h"

namespace turnback::detail::demand {
namespace {

using Side = DemandOptions::Side;

bool isAmong(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, lowerCase(text)) != words.end();
}

bool isNothing(std::string_view cell) {
    return isAmong(cell, {"", "-", "–", "—", "x"});
}

bool isTotal(std::string_view label) {
    return isAmong(label, {"total", "totals", "grand total", "sum", "all", "exits", "entries", "summe", "totaal"});
}

bool isFigure(std::string_view cell) {
    const spelling::Number number = spelling::numberIn(cell);
    return number.asDecimal || number.asThousands;
}

/// Whether the first of these rows heads a matrix: it has stations from its second cell on, and the rows below it have
/// a station and then figures.
bool isTopOfMatrix(std::span<const TableRow> rows, const Tally& tally) {
    const std::span<const std::string_view> labels = std::span(rows.front().cells).subspan(1);
    const std::span<const std::string_view> figures = std::span(rows[1].cells).subspan(1);
    const std::string_view corner = rows.front().cells.front();
    if (isFigure(corner) || tally.isStation(corner) || figures.empty()) return false;
    // Text such as "<5" among the figures is a fault to report, not a sign of another kind of table.
    const bool mayHaveText =
        std::ranges::none_of(labels, [](std::string_view cell) { return isFigure(cell) || spelling::timeIn(cell); });
    const auto fits = [&](std::string_view cell) {
        return isNothing(cell) || isFigure(cell) || (mayHaveText && !tally.isStation(cell));
    };
    if (!std::ranges::all_of(figures, fits)) return false;
    const auto isLabel = [&](const TableRow& row) {
        return !row.cells.front().empty() && std::ranges::find(labels, row.cells.front()) != labels.end();
    };
    const auto isStation = [&](std::string_view label) { return tally.isStation(label); };
    return std::ranges::count_if(rows.subspan(1), isLabel) > 1 ||
           (std::ranges::count_if(labels, isStation) > 1 &&
            std::ranges::any_of(rows.subspan(1), isStation, [](const TableRow& row) { return row.cells.front(); }));
}

/// Tells from words such as "From \ To" which side has the origins: what is named first labels the rows. A title has to
/// name both origins and destinations, since a lone "to" may mean anything.
std::optional<Side> originsBy(std::string words, bool mustNameBoth) {
    std::ranges::replace_if(
        words, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
    const auto firstOf = [text = " " + words + " "](std::initializer_list<std::string_view> stems) {
        std::size_t first = std::string::npos;
        for (const std::string_view stem : stems) first = std::min(first, text.find(stem));
        return first;
    };
    const std::size_t origin = firstOf({" origin", " entry ", " from ", " von ", " van ", " o "});
    const std::size_t destination = firstOf({" destination", " exit ", " to ", " nach ", " naar ", " d "});
    if (origin == destination || (mustNameBoth && std::max(origin, destination) == std::string::npos))
        return std::nullopt;
    return origin < destination ? Side::Rows : Side::Columns;
}

std::optional<Side> originsBy(std::span<const TableRow> titles, const TableRow& top) {
    if (const std::optional<Side> side = originsBy(lowerCase(top.cells.front()), false)) return side;
    std::string words;
    for (const TableRow& title : titles) {
        for (const std::string_view cell : title.cells) words += lowerCase(cell) + " ";
    }
    return originsBy(words, true);
}

/// Checks the labels of a matrix's rows or columns. The same label twice is a fault, while two different labels for one
/// station are added up, with a remark.
class Edge {
public:
    Edge(const char* part, Tally& tally) : part_(part), tally_(tally) {}

    void add(const CsvReader& csv, std::string_view label, bool isSum) {
        if (label.empty() || (isSum && tally_.isStation(label))) return;
        if (!seen_.insert(lowerCase(label)).second)
            csv.fail(fmt::format("{} has a {} already", label, part_),
                     "Add the two up or remove one, and keep one matrix in the file");
        const std::optional<StationId> station = tally_.find(label);
        if (!station) return;
        if (const auto [first, isNew] = labels_.emplace(*station, label); !isNew)
            tally_.remark(
                fmt::format("The {}s {} and {} are one station, and are added up.", part_, first->second, label));
    }

private:
    const char* part_;
    Tally& tally_;
    std::set<std::string> seen_;
    std::map<StationId, std::string_view> labels_;
};

void readCells(CsvReader& csv, const TableRow& top, Side origins, Tally& tally) {
    // A last label such as "All" is a total even if it matches a station's name, unless it is exactly a station's code.
    const std::string_view last =
        *std::find_if_not(top.cells.rbegin(), top.cells.rend() - 1, std::mem_fn(&std::string_view::empty));
    const auto isSum = [&](std::string_view label) {
        return isTotal(label) && (!tally.isStation(label) || (label == last && !tally.isCode(label)));
    };
    Edge columns("column", tally);
    for (const std::string_view label : std::span(top.cells).subspan(1)) columns.add(csv, label, isSum(label));
    Edge rows("row", tally);
    bool hasTotals = false;
    std::vector<Count> counts;
    csv.forEachRow([&] {
        const std::string_view side = csv.text({"", 0});
        rows.add(csv, side, isSum(side));
        for (std::size_t index = 1; index < top.cells.size(); ++index) {
            const std::string_view above = top.cells[index];
            if (isNothing(csv.text({"", index}))) continue;
            if (isSum(side) || isSum(above)) {
                hasTotals = true;
                continue;
            }
            const double count =
                csv.requiredCount({fmt::format("the cell under {}", above), index}, kMostPassengersInRow);
            counts.push_back(origins == Side::Rows ? Count{side, above, count} : Count{above, side, count});
        }
    });
    for (const Count& count : counts) tally.addDay(count);
    tally.remark(fmt::format("A matrix with the origins in its {}.{}", origins == Side::Rows ? "rows" : "columns",
                             hasTotals ? " Its totals are passed over." : ""));
}

}  // namespace

bool readMatrix(CsvReader& csv, std::optional<Side> origins, Tally& tally) {
    const std::vector<TableRow> all = csv.firstRows();
    const std::span rows(all);
    std::size_t top = 0;
    while (top + 1 < rows.size() && !isTopOfMatrix(rows.subspan(top), tally)) ++top;
    if (top + 1 >= rows.size()) return false;
    csv.skipRows(top);
    if (!origins) origins = originsBy(rows.first(top), rows[top]);
    if (!origins)
        csv.fail("the matrix does not say which side has the origins",
                 "Write from/to in its corner if they are the rows and to/from if the columns, or choose the side");
    readCells(csv, rows[top], *origins, tally);
    return true;
}

}  // namespace turnback::detail::demand
