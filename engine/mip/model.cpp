#include "engine/mip/model.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace turnback::detail::mip {
namespace {

bool holds(const Range& range, double value) {
    constexpr double kTolerance = 1e-5;
    const double slack = kTolerance * std::max(1.0, std::abs(value));
    return value >= range.lower - slack && value <= range.upper + slack;
}

char senseOf(const Range& row) {
    if (row.lower == row.upper) return 'E';
    if (row.lower > -kInfinity) return 'G';
    return row.upper < kInfinity ? 'L' : 'N';
}

void writeColumns(const Model& model, std::string& text) {
    const std::vector<Entry> entries = merged(model.entries);
    auto entry = entries.begin();
    bool inIntegers = false;
    const auto mark = [&](bool isInteger) {
        if (std::exchange(inIntegers, isInteger) != isInteger)
            text += isInteger ? " m 'MARKER' 'INTORG'\n" : " m 'MARKER' 'INTEND'\n";
    };
    for (const ColumnId id : model.columns.ids()) {
        mark(model.columns[id].isInteger);
        text += fmt::format(" c{} cost {}\n", id.index(), model.columns[id].cost);
        for (; entry != entries.end() && entry->column == id; ++entry)
            text += fmt::format(" c{} r{} {}\n", id.index(), entry->row.index(), entry->value);
    }
    mark(false);
}

void writeLimits(const Model& model, std::string& text) {
    std::string ranges = "RANGES\n";
    text += "RHS\n";
    for (const RowId id : model.rows.ids()) {
        const auto [lower, upper] = model.rows[id];
        const double side = lower > -kInfinity ? lower : upper;
        if (side != 0 && side < kInfinity) text += fmt::format(" rhs r{} {}\n", id.index(), side);
        if (lower != upper && upper - lower < kInfinity)
            ranges += fmt::format(" range r{} {}\n", id.index(), upper - lower);
    }
    text += ranges + "BOUNDS\n";
    for (const ColumnId id : model.columns.ids()) {
        const auto [lower, upper] = model.columns[id].range;
        if (lower == -kInfinity) {
            text += fmt::format(" MI bound c{}\n", id.index());
        } else if (lower != 0) {
            text += fmt::format(" LO bound c{} {}\n", id.index(), lower);
        }
        if (upper < kInfinity) {
            text += fmt::format(" UP bound c{} {}\n", id.index(), upper);
        } else if (model.columns[id].isInteger) {
            // Some readers take an integer without bounds for a binary.
            text += fmt::format(" PL bound c{}\n", id.index());
        }
    }
}

}  // namespace

double Model::costOf(const Values& values) const {
    double cost = 0;
    for (const ColumnId id : columns.ids()) cost += columns[id].cost * values[id];
    return cost;
}

bool Model::admits(const Values& values) const {
    if (values.size() != columns.size()) return false;
    for (const ColumnId id : columns.ids()) {
        if (!holds(columns[id].range, values[id])) return false;
        if (columns[id].isInteger && !holds(exactly(0), (values[id] - std::round(values[id])) / 10)) return false;
    }
    IdVector<RowId, double> sums(rows.size());
    for (const auto& [row, column, value] : entries) sums[row] += value * values[column];
    return std::ranges::equal(rows, sums, holds);
}

std::vector<Entry> merged(std::vector<Entry> entries) {
    std::ranges::sort(entries, {}, [](const Entry& entry) { return std::pair(entry.column, entry.row); });
    std::vector<Entry> sums;
    for (const Entry& entry : entries) {
        if (!sums.empty() && sums.back().row == entry.row && sums.back().column == entry.column) {
            sums.back().value += entry.value;
        } else {
            sums.push_back(entry);
        }
    }
    std::erase_if(sums, [](const Entry& entry) { return entry.value == 0; });
    return sums;
}

std::string asMps(const Model& model) {
    std::string text = "NAME turnback FREE\nROWS\n N cost\n";
    for (const RowId id : model.rows.ids()) text += fmt::format(" {} r{}\n", senseOf(model.rows[id]), id.index());
    text += "COLUMNS\n";
    writeColumns(model, text);
    writeLimits(model, text);
    return text + "ENDATA\n";
}

std::string asLp(const Model& model) {
    // Each term gets a line of its own, since readers limit the length of a line.
    const auto term = [](double value, ColumnId column) { return fmt::format(" {:+} c{}\n", value, column.index()); };
    std::string text = "Minimize\n cost:\n";
    std::string bounds = "Bounds\n";
    std::string integers = "General\n";
    for (const ColumnId id : model.columns.ids()) {
        const auto& [cost, range, isInteger] = model.columns[id];
        text += term(cost, id);
        if (range != Range()) bounds += fmt::format(" {} <= c{} <= {:+}\n", range.lower, id.index(), range.upper);
        if (isInteger) integers += fmt::format(" c{}\n", id.index());
    }
    IdVector<RowId, std::string> rows(model.rows.size());
    for (const auto& [row, column, value] : merged(model.entries)) rows[row] += term(value, column);
    text += "Subject To\n";
    for (const RowId id : rows.ids()) {
        const Range& range = model.rows[id];
        if (rows[id].empty() || senseOf(range) == 'N') continue;
        const std::string side = range.lower > -kInfinity
                                     ? fmt::format("{}= {}", range.lower == range.upper ? "" : ">", range.lower)
                                     : fmt::format("<= {}", range.upper);
        text += fmt::format(" r{}:\n{} {}\n", id.index(), rows[id], side);
    }
    return text + bounds + integers + "End\n";
}

}  // namespace turnback::detail::mip
