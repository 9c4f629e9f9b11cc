#pragma once

#include <filesystem>

#include "engine/stock/loop/loop.h"
#include "engine/stock/report.h"

/// Both functions throw `InputError`.
namespace turnback {

/// Writes `stock-trips.csv`, `stock-orders.csv` (the shunting moves) and `stock-depots.csv`.
void writeStockTables(const std::filesystem::path& folder, const Network& network, const StockReport& report);

/// Reads a table with the columns `station` and `train`. A row without a train stands for every train that has yet to
/// pass that station without stopping before the last disruption ends.
std::vector<ExtraStop> readExtraStops(const std::filesystem::path& file, const Situation& situation, const Plan& plan);

}  // namespace turnback
