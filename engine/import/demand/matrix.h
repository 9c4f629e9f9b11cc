#pragma once

#include "engine/formats/table/csv_reader.h"
#include "engine/import/demand/tally.h"

namespace turnback::detail::demand {

/// Reads a day's counts from a matrix with the stations along the top and down the side. Returns false, having read
/// nothing, if the table is not such a matrix.
bool readMatrix(CsvReader& csv, std::optional<DemandOptions::Side> origins, Tally& tally);

}  // namespace turnback::detail::demand
