#pragma once

#include "ui/stock/stock_desk.h"

namespace turnback::ui {

/// One row of the duty chart. It points into its study, which must outlive it.
struct DutyRow {
    /// The unit's position in the circulation; unset for a row of trips that have no unit.
    std::optional<std::size_t> unit;
    std::vector<const StockTrip*> trips;
    std::vector<const ShuntingMove*> orders;
};

/// Returns the rows of trips without a unit first, then the working units by type and by when they start, then those
/// that stand by. `onlyChanged` keeps only the units with a shunting move that differs from the planned ones.
std::vector<DutyRow> dutyRowsOf(const StockStudy& study, bool onlyChanged);

}  // namespace turnback::ui
