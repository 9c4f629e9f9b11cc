#include "engine/import/demand/demand_table.h"

#include "engine/import/demand/long_table.h"
#include "engine/import/demand/matrix.h"

namespace turnback {

DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario) {
    return importDemandTable(file, scenario, {});
}

DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario,
                               const DemandOptions& options) {
    CsvReader csv(file);
    detail::demand::Tally tally(file, scenario, options);
    if (!detail::demand::readMatrix(csv, options.origins, tally)) detail::demand::readLongTable(csv, tally);
    return std::move(tally).finish();
}

}  // namespace turnback
