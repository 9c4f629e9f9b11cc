#include <cmath>

#include "bench/bench.h"
#include "engine/io/demand_table.h"
#include "engine/io/gtfs/import.h"
#include "engine/io/scenario_folder.h"

namespace turnback::bench {
namespace {

constexpr int kLines = 20;
constexpr int kTrunkStations = 40;
constexpr int kBranchStations = 28;
constexpr int kTrainsPerDirection = 125;
constexpr Seconds kRun = minutes(3);

StationId extend(Network& network, StationPath& route, Position position) {
    const std::string number = std::to_string(network.stations().size() + 1);
    const StationId station = network.addStation({"S" + number, "Station number " + number, position});
    if (!route.empty()) network.addLink({route.back(), station, 3, kRun, 8});
    return route.emplace_back(station);
}

void addTrains(Scenario& scenario, const std::string& line, const StationPath& route, Time first) {
    for (int number = 0; number < kTrainsPerDirection; ++number) {
        Train train{std::to_string(10001 + scenario.trains.size()), line, 500};
        Time time = first + minutes(9 * number);
        for (const StationId station : route) {
            train.calls.push_back(
                {station, time, train.calls.empty() || station == route.back() ? time : time + Seconds(30)});
            time = train.calls.back().departure + kRun;
        }
        scenario.addTrain(std::move(train));
    }
}

}  // namespace

Case national() {
    Scenario scenario{.name = "Generated", .settings = {.headway = minutes(1)}};
    StationPath trunk;
    for (int index = 0; index < kTrunkStations; ++index) extend(scenario.network, trunk, {50, 4 + 0.04 * index});
    for (int line = 0; line < kLines; ++line) {
        // Each line runs six links of the trunk, then turns off it.
        const int junction = 6 + line * (kTrunkStations - 7) / (kLines - 1);
        StationPath route(trunk.begin() + junction - 6, trunk.begin() + junction + 1);
        for (int index = 1; index <= kBranchStations; ++index) {
            extend(scenario.network, route,
                   {50 + (line % 2 == 0 ? 0.02 : -0.02) * index,
                    4 + 0.04 * junction + 0.03 * std::sin(index * 0.4 + line)});
        }
        for (int direction = 0; direction < 2; ++direction, std::reverse(route.begin(), route.end())) {
            addTrains(scenario, "L" + std::to_string(line + 1), route, timeOfDay(4, line % 9));
        }
        for (int hour = 5; hour < 22; ++hour)
            scenario.demand.push_back({route.back(), route.front(), timeOfDay(hour, 0), 200});
    }
    scenario.disruptions = {{LinkId(kTrunkStations / 2), timeOfDay(8, 0), timeOfDay(9, 0)}};
    return {"Generated", Situation(std::move(scenario))};
}

Case vaud() {
    return {"Vaud", Situation(readScenarioFolder(TURNBACK_SAMPLES "/vaud"))};
}

Case intercity() {
    return {"ns-intercity", Situation(readScenarioFolder(TURNBACK_SAMPLES "/ns-intercity"))};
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
