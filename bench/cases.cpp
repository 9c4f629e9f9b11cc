#include "bench/bench.h"
#include "engine/io/demand_table.h"
#include "engine/io/gtfs/import.h"
#include "engine/io/scenario_folder.h"

namespace turnback::bench {

Case vaud() {
    return {"Vaud", Situation(readScenarioFolder(TURNBACK_SAMPLES "/vaud"))};
}

std::optional<Case> bart(const std::filesystem::path& dataFolder) {
    const std::filesystem::path feed = dataFolder / "bart" / "bart-2016.zip";
    if (dataFolder.empty() || !exists(feed)) return std::nullopt;
    Scenario scenario = importGtfs(feed, {{2016, 3, 31}}).scenario;
    scenario.demand = importDemandTable(dataFolder / "bart" / "date-hour-soo-dest-2016-03-31.csv", scenario).rows;
    const Network& network = scenario.network;
    const LinkId tube = network.linkBetween(network.findStation("EMBR").value(), network.findStation("WOAK").value());
    scenario.disruptions = {{tube, timeOfDay(7, 30), timeOfDay(9, 0)}};
    return Case{"BART", Situation(std::move(scenario))};
}

}  // namespace turnback::bench
