#include "engine/io/demand/station_names.h"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "engine/io/csv_reader.h"
#include "engine/io/text.h"

namespace turnback::detail::demand {
namespace {

std::vector<std::string> wordsOf(std::string_view name) {
    std::istringstream text(lowerCase(name));
    return {std::istream_iterator<std::string>(text), {}};
}

/// Marked as one, as "St." and "Int'l" are, and with its letters in the word's order.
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

void StationNames::readCodeList(const std::filesystem::path& file) {
    CsvReader csv(file);
    const std::vector<TableRow> top = csv.firstRows();
    csv.skipRows(static_cast<std::size_t>(
        std::ranges::max_element(top, {}, [](const TableRow& row) { return row.cells.size(); }) - top.begin()));
    const auto firstMatch = [&](auto match) {
        std::optional<StationId> station;
        for (std::size_t cell = 0; cell < csv.columnCount() && !station; ++cell) station = match(csv.text({"", cell}));
        return station;
    };
    Names listed;
    const auto readRow = [&] {
        const std::optional<StationId> sure = firstMatch([&](std::string_view cell) { return find(cell); });
        const std::optional<StationId> station =
            sure ? sure : firstMatch([&](std::string_view cell) { return guess(cell); });
        for (std::size_t cell = 0; cell < csv.columnCount() && station; ++cell)
            add(sure ? listed : doubtful_, csv.text({"", cell}), *station);
    };
    // It may have no header.
    readRow();
    csv.forEachRow(readRow);
    listed_ = std::move(listed);
}

std::optional<StationId> StationNames::find(std::string_view text) const {
    if (const auto exact = network_.findStation(text)) return exact;
    const std::string lower = lowerCase(text);
    for (const Names* names : {&own_, &listed_}) {
        if (const auto found = names->find(lower); found != names->end() && found->second) return found->second;
    }
    return std::nullopt;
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
