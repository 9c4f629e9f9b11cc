#include "engine/import/demand/station_names.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "engine/base/text.h"
#include "engine/formats/table/csv_reader.h"

namespace turnback::detail::demand {
namespace {

std::vector<std::string> wordsOf(std::string_view name) {
    std::istringstream text(lowerCase(name));
    return {std::istream_iterator<std::string>(text), {}};
}

/// Whether `shorter` abbreviates `word`: it has a point or an apostrophe, as "St." and "Int'l" do, starts with the same
/// letter, and its letters occur in the word in the same order.
bool abbreviates(std::string_view shorter, std::string_view word) {
    if (shorter.find_first_of(".'") == std::string_view::npos || shorter.front() != word.front()) return false;
    std::size_t next = 0;
    return std::ranges::all_of(shorter, [&](char letter) {
        return letter == '.' || letter == '\'' || (next = word.find(letter, next) + 1) != 0;
    });
}

bool mayMean(const std::vector<std::string>& typed, const std::vector<std::string>& name) {
    const auto numberOf = [](const std::string& word) { return word.substr(0, word.find_first_not_of("0123456789")); };
    if (typed.empty() || name.empty()) return false;
    if (typed.size() == 1) return numberOf(name.front()) == typed.front();
    return std::ranges::equal(typed, name, [](const std::string& a, const std::string& b) {
        return a == b || abbreviates(a, b) || abbreviates(b, a);
    });
}

}  // namespace

StationNames::StationNames(const Scenario& scenario) : network_(scenario.network) {
    for (const StationId id : network_.stations().ids()) {
        add(own_, network_[id].code, id);
        add(own_, network_[id].name, id);
    }
    for (const Train& train : scenario.trains) {
        const std::vector<FeedStop>& stops = scenario.feed.trips[*train.original].stops;
        for (std::size_t call = 0; call < stops.size(); ++call)
            add(own_, stops[call].stopId, train.calls[call].station);
    }
}

void StationNames::add(Names& names, std::string_view name, StationId station) {
    if (name.empty()) return;
    if (const auto [entry, isNew] = names.emplace(lowerCase(name), station); !isNew && entry->second != station)
        entry->second.reset();
}

std::vector<StationNames::ListRow> StationNames::identify(std::vector<std::vector<std::string_view>> rows) const {
    std::vector<std::pair<std::size_t, std::size_t>> knownInColumn;
    for (std::size_t column = 0; column < rows.front().size(); ++column) {
        std::set<StationId> known;
        for (const auto& cells : rows) {
            if (const std::optional<StationId> station = find(cells[column])) known.insert(*station);
        }
        knownInColumn.emplace_back(known.size(), column);
    }
    // On a tie the later column wins, since a list usually begins with the foreign code.
    std::ranges::sort(knownInColumn, std::greater());
    const std::size_t key = knownInColumn.front().second;
    std::erase_if(knownInColumn,
                  [most = knownInColumn.front().first](const auto& column) { return column.first * 2 < most; });
    std::vector<ListRow> identified;
    for (auto& cells : rows) {
        std::optional<StationId> station = find(cells[key]);
        const bool isSure = station.has_value();
        for (const auto& [known, column] : knownInColumn) {
            if (!station) station = find(cells[column]);
            if (!station) station = guess(cells[column]);
        }
        if (isSure) cells[key] = {};
        if (station) identified.push_back({std::move(cells), *station, isSure});
    }
    return identified;
}

void StationNames::dropColumnsThatAreNoNames(std::vector<ListRow>& rows) {
    for (std::size_t column = 0; !rows.empty() && column < rows.front().cells.size(); ++column) {
        Names names;
        for (const ListRow& row : rows) add(names, row.cells[column], row.station);
        if (std::ranges::all_of(names, [](const auto& entry) { return entry.second.has_value(); })) continue;
        for (ListRow& row : rows) row.cells[column] = {};
    }
}

std::vector<std::string> StationNames::readCodeList(const std::filesystem::path& file, bool prevails) {
    constexpr std::size_t kMostListed = 8;
    CsvReader csv(file);
    const std::vector<TableRow> top = csv.firstRows();
    csv.skipRows(static_cast<std::size_t>(
        std::ranges::max_element(top, {}, [](const TableRow& row) { return row.cells.size(); }) - top.begin()));
    if (csv.columnCount() == 0) csv.fail("the file is empty", "Give a row for each station");
    std::vector<std::vector<std::string_view>> table;
    const auto readRow = [&] {
        table.emplace_back();
        for (std::size_t cell = 0; cell < csv.columnCount(); ++cell) table.back().push_back(csv.text({"", cell}));
    };
    // The first row is read as data too, since the list may have no header.
    readRow();
    csv.forEachRow(readRow);
    std::vector<ListRow> rows = identify(std::move(table));
    dropColumnsThatAreNoNames(rows);
    Names names;
    std::vector<std::string> clashes;
    for (const auto& [cells, station, isSure] : rows) {
        for (const std::string_view cell : cells) {
            if (const std::optional<StationId> own = find(cell); own && own != station)
                clashes.push_back(std::string(cell) + " is " + network_[prevails && isSure ? station : *own].label());
            add(isSure ? names : doubtful_, cell, station);
        }
    }
    listed_ = std::move(names);
    listPrevails_ = prevails;
    if (clashes.empty()) return {};
    return {"The code list and the scenario disagree. Here, " + listed(clashes, kMostListed) + "."};
}

std::optional<StationId> StationNames::find(std::string_view text) const {
    const auto in = [&](const Names& names) {
        const auto found = names.find(lowerCase(text));
        return found != names.end() ? found->second : std::nullopt;
    };
    std::optional<StationId> station = listPrevails_ ? in(listed_) : std::nullopt;
    if (!station) station = network_.findStation(text);
    if (!station) station = in(own_);
    return station ? station : in(listed_);
}

std::optional<StationId> StationNames::guess(std::string_view text) const {
    const std::vector<std::string> typed = wordsOf(text);
    std::optional<StationId> only;
    for (const StationId station : network_.stations().ids()) {
        if (!mayMean(typed, wordsOf(network_[station].label()))) continue;
        if (only) return std::nullopt;
        only = station;
    }
    return only;
}

std::optional<StationId> StationNames::findOrGuess(std::string_view text) {
    if (const std::optional<StationId> sure = find(text)) return sure;
    const auto [entry, isNew] = doubtful_.try_emplace(lowerCase(text));
    if (isNew) entry->second = guess(text);
    if (entry->second) guesses_.emplace(text, *entry->second);
    return entry->second;
}

}  // namespace turnback::detail::demand
