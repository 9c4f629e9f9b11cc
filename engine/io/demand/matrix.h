#pragma once

#include "engine/io/csv_reader.h"
#include "engine/io/demand/tally.h"

namespace turnback::detail::demand {

/// Reads a day's counts with the stations along the top and the side. False, with nothing read, for any other table.
bool readMatrix(CsvReader& csv, std::optional<DemandOptions::Side> origins, Tally& tally);

}  // namespace turnback::detail::demand
