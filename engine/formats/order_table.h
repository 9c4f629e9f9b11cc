#pragma once

#include <filesystem>
#include <string>

#include "engine/formats/table/csv_reader.h"
#include "engine/model/scenario.h"

namespace turnback::detail {

/// Reads a table in the form of `orders.csv`. Throws `InputError` with all its faults.
Concept readOrders(CsvReader&& csv, const Scenario& scenario);
std::string ordersTable(const Network& network, const Concept& orders);

}  // namespace turnback::detail
