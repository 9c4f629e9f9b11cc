#pragma once

#include <limits>
#include <string>
#include <vector>

#include "engine/base/ids.h"

namespace turnback::detail::mip {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

using RowId = Id<struct RowTag>;
using ColumnId = Id<struct ColumnTag>;
using Values = IdVector<ColumnId, double>;

struct Range {
    double lower = 0;
    double upper = kInfinity;
    bool operator==(const Range&) const = default;
};

constexpr Range exactly(double value) {
    return {value, value};
}
constexpr Range atMost(double value) {
    return {-kInfinity, value};
}
constexpr Range atLeast(double value) {
    return {value, kInfinity};
}

struct Column {
    double cost = 0;
    Range range;
    bool isInteger = false;
    bool operator==(const Column&) const = default;
};

struct Entry {
    RowId row;
    ColumnId column;
    double value = 0;
};

/// A mixed integer program to be minimised. Entries in the same place add up.
struct Model {
    IdVector<RowId, Range> rows;
    IdVector<ColumnId, Column> columns;
    std::vector<Entry> entries;

    void put(RowId row, ColumnId column, double value) { entries.push_back({row, column, value}); }

    [[nodiscard]] double costOf(const Values& values) const;
    /// Whether the values are a feasible solution, within the tolerances that solvers allow themselves.
    [[nodiscard]] bool admits(const Values& values) const;
};

/// Adds up the entries that share a place, and drops those of 0. The result is sorted by column and then by row.
std::vector<Entry> merged(std::vector<Entry> entries);

/// The model in free MPS format. Row 7 is called `r7`, and column 7 `c7`.
std::string asMps(const Model& model);
/// The model in CPLEX's LP format, with the same names as in `asMps`. No row may have two finite ends, unless they are
/// equal.
std::string asLp(const Model& model);

}  // namespace turnback::detail::mip
