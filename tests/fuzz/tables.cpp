#include <cstdint>

#include "engine/import/demand/long_table.h"
#include "engine/import/demand/matrix.h"

namespace turnback::test {
namespace {

Scenario threeStations() {
    Scenario scenario;
    const StationId a = scenario.network.addStation({"A", "19th St. Aber"});
    const StationId b = scenario.network.addStation({"B", "Brig"});
    scenario.network.addStation({"7"});
    scenario.addTrain(
        {.name = "1", .calls = {{a, timeOfDay(5, 0), timeOfDay(5, 0)}, {b, timeOfDay(25, 0), timeOfDay(25, 0)}}});
    return scenario;
}

void readEveryCellEveryWay(const std::string& bytes, const Network& network) {
    CsvReader csv("fuzz", bytes);
    csv.findHeader({"from", "to"});
    csv.forEachRow([&] {
        for (std::size_t index = 0; index < std::min<std::size_t>(csv.columnCount(), 6); ++index) {
            const CsvReader::Column cell{"cell", index};
            InputFaults ignored;
            ignored.attempt([&] { std::ignore = csv.time(cell); });
            ignored.attempt([&] { std::ignore = csv.date(cell); });
            ignored.attempt([&] { std::ignore = csv.station(cell, network); });
            std::ignore = std::pair(csv.integer(cell, 0, 99), csv.number(cell, -1e9, 1e9));
        }
    });
}

void readCounts(const std::string& bytes, const Scenario& scenario) {
    CsvReader csv("fuzz", bytes);
    detail::demand::Tally tally("/nowhere/fuzz", scenario, {});
    if (!detail::demand::readMatrix(csv, std::nullopt, tally)) detail::demand::readLongTable(csv, tally);
    std::move(tally).finish();
}

}  // namespace
}  // namespace turnback::test

// Any input may be refused with an `InputError`; anything else is a finding.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const turnback::Scenario kScenario = turnback::test::threeStations();
    const std::string bytes(data, data + size);
    turnback::InputFaults refusals;
    refusals.attempt([&] { turnback::test::readEveryCellEveryWay(bytes, kScenario.network); });
    refusals.attempt([&] { turnback::test::readCounts(bytes, kScenario); });
    return 0;
}
