#pragma once

#include "engine/formats/text_table.h"

/// The fleet and the blocks are edited as the text of their tables, so that the editors accept and refuse just what the
/// files do. An edit that cannot be made throws `Refusal`, and leaves the scenario as it was.
namespace turnback::detail {

/// A unit type that is renamed keeps its compositions, depots and units, and a block its routes and tracks.
void setTableCell(Scenario& scenario, const TextTable& table, std::size_t row, std::size_t column,
                  const std::string& text);
/// Adds a valid row with default values, for the user to fill in.
void addTableRow(Scenario& scenario, const TextTable& table);
/// `rows` must be in ascending order.
void removeTableRows(Scenario& scenario, const TextTable& table, const std::vector<std::size_t>& rows);

}  // namespace turnback::detail
