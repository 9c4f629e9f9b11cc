#include <cmath>

#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/base/random.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/demand/demand_table.h"
#include "engine/import/demand/gravity.h"
#include "engine/import/gtfs/import.h"
#include "engine/replay/incident.h"

namespace turnback::bench {
namespace {

constexpr int kLines = 20;
constexpr int kTrunkStations = 40;
constexpr int kBranchStations = 28;
constexpr int kGroupSize = 10;
constexpr Seconds kRun = minutes(3);

StationId extend(Network& network, StationPath& route, Position position) {
    const std::string number = std::to_string(network.stations().size() + 1);
    const StationId station = network.addStation({"S" + number, "Station number " + number, position});
    if (!route.empty()) network.addLink({route.back(), station, 3, kRun, 8});
    return route.emplace_back(station);
}

void addTrains(Scenario& scenario, const std::string& line, const StationPath& route, Time first, int count) {
    constexpr int kMinutesOfService = 1170;
    for (int number = 0; number < count; ++number) {
        Train train{std::to_string(10001 + scenario.trains.size()), line, 500};
        Time time = first + minutes(kMinutesOfService * number / count);
        for (const StationId station : route) {
            train.calls.push_back(
                {station, time, train.calls.empty() || station == route.back() ? time : time + Seconds(30)});
            time = train.calls.back().departure + kRun;
        }
        scenario.addTrain(std::move(train));
    }
}

Scenario withCounts(const std::filesystem::path& data) {
    Scenario scenario = importGtfs(data / "bart/bart-2016.zip", {{2016, 3, 31}}).scenario;
    scenario.demand = importDemandTable(data / "bart/date-hour-soo-dest-2016-03-31.csv", scenario).rows;
    return scenario;
}

Scenario withAMillion(const std::filesystem::path& data) {
    Scenario scenario = importGtfs(data / "gtfs/sncb-2019.zip", {{2019, 6, 4}}).scenario;
    scenario.demand = gravityDemand(scenario, {1'000'000}).rows;
    return scenario;
}

Situation blocked(Scenario scenario, const char* from, const char* to, Time start, Time end) {
    const Network& network = scenario.network;
    scenario.disruptions = disruptionsOn(
        network, linksBetween(network, network.findStation(from).value(), network.findStation(to).value()), start, end,
        0);
    return Situation(std::move(scenario));
}

}  // namespace

Case generated(int trains, int passengers) {
    Scenario scenario{.name = "Generated", .settings = {.headway = minutes(1)}};
    Random random(1);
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
            addTrains(scenario, "L" + std::to_string(line + 1), route, timeOfDay(4, line % 9), trains / (2 * kLines));
        }
        for (int group = 0; group < passengers / (kGroupSize * kLines); ++group)
            scenario.demand.push_back({random.pick(route), random.pick(random.chance(0.8) ? route : trunk),
                                       random.timeBetween(timeOfDay(5, 0), timeOfDay(21, 0), minutes(1)), kGroupSize});
    }
    scenario.disruptions = {{LinkId(kTrunkStations / 2), timeOfDay(8, 0), timeOfDay(9, 0)}};
    return {"Generated", Situation(std::move(scenario))};
}

Case vaud() {
    return {"Vaud", Situation(readScenarioFolder(TURNBACK_SAMPLES "/vaud"))};
}

void forEachCase(const Options& options, std::span<const std::string_view> names,
                 const std::function<void(const Case&)>& measure) {
    const auto run = [&](const std::string& name, const std::filesystem::path& file,
                         const std::function<Situation()>& load) {
        if (!isWanted(options, name) || std::ranges::count(names, name) == 0) return;
        if (!exists(options.data / file))
            return fmt::print("| {} is left out: DATA has no {} |\n", name, file.string());
        inOwnProcess([&] { measure({name, load()}); });
    };
    const auto runFolder = [&](const std::string& name, const std::filesystem::path& folder) {
        run(name, folder, [&] { return Situation(readScenarioFolder(options.data / folder)); });
    };
    runFolder("Vaud", TURNBACK_SAMPLES "/vaud");
    runFolder("Bern", TURNBACK_SAMPLES "/bern-fribourg");
    runFolder("ns-intercity", TURNBACK_SAMPLES "/ns-intercity");
    runFolder("S-tog", TURNBACK_SAMPLES "/s-tog");
    run("BART", "bart/bart-2016.zip",
        [&] { return blocked(withCounts(options.data), "EMBR", "WOAK", timeOfDay(7, 30), timeOfDay(9, 0)); });
    run("SNCB", "gtfs/sncb-2019.zip", [&] {
        return blocked(withAMillion(options.data), "S8814001", "S8813003", timeOfDay(16, 0), timeOfDay(18, 0));
    });
    runFolder("Backnang", "stuttgart/backnang/scenario");
    runFolder("Schorndorf", "stuttgart/schorndorf/scenario");
    runFolder("Stuttgart-trunk", "stuttgart/trunk/scenario");
}

void forEachNamedCase(const Options& options, const std::function<void(const Case&)>& measure) {
    forEachCase(options, std::to_array<std::string_view>({"Vaud", "ns-intercity", "BART", "SNCB"}), measure);
}

std::vector<Case> randstad() {
    Scenario scenario = readScenarioFolder(TURNBACK_SAMPLES "/randstad");
    const Time start = scenario.now();
    std::vector<Case> cases;
    for (const LinkId link : scenario.network.links().ids()) {
        for (const auto& [length, tracksLeft] : {std::pair(120, 0), {60, 0}, {120, 1}}) {
            scenario.disruptions = {{link, start, start + minutes(length), tracksLeft}};
            cases.push_back({describe(scenario.network, scenario.disruptions.front()), Situation(scenario)});
        }
    }
    return cases;
}

}  // namespace turnback::bench
