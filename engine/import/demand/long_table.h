#pragma once

#include "engine/formats/table/csv_reader.h"
#include "engine/import/demand/tally.h"

namespace turnback::detail::demand {

/// Reads a table with a row for each origin, destination and perhaps time.
void readLongTable(CsvReader& csv, Tally& tally);

}  // namespace turnback::detail::demand
