#include "tests/support/random_fleet.h"

#include <array>

#include "engine/base/random.h"
#include "engine/setup/revision.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {

Scenario randomScenarioWithFleet(std::uint64_t seed, Time until) {
    setup::Revision revision(randomScenario(seed));
    std::set<TrainId> late;
    for (const Train& train : revision.scenario.trains) {
        if (train.calls.front().departure >= until) late.insert(*train.original);
    }
    revision.dropTrains(late);

    Random random(seed, 97);
    Fleet& fleet = revision.scenario.fleet;
    fleet.types = {{"a", 25, 15, 2, "x"}, {"b", 40, std::nullopt, 3, random.chance(0.8) ? "x" : "y"}};
    fleet.compositions = {{"", "", random.between(4, 7)}};
    if (random.chance(0.3))
        fleet.compositions.push_back({"L1", "", std::nullopt, {{"a"}, {"a", "b"}, {"a", "a", "b"}}});
    fleet.penalties.newShunting = random.pick(std::array{20.0, 1000.0});
    fleet.penalties.unitOffBalance = random.pick(std::array{0.0, 300.0, 10'000.0});
    fleet.penalties.missingSeatKilometre = random.pick(std::array{0.5, 3.0});
    const bool isCounted = random.chance(0.3);
    constexpr std::array kSides{Side::None, Side::Front, Side::Rear, Side::Both};
    for (const StationId station : revision.scenario.network.stations().ids()) {
        if (random.chance(0.7)) {
            ShuntingRule& rule = fleet.shunting.emplace_back(
                ShuntingRule{station, random.pick(kSides), random.pick(kSides), random.chance(0.3)});
            if (random.chance(0.2)) rule.reverses = random.chance(0.5);
            if (random.chance(0.1)) rule.longest = 5;
            rule.time = minutes(random.between(0, 30));
        }
        for (const UnitType& type : fleet.types) {
            if (isCounted) {
                fleet.depots.push_back({station, type.name, random.between(0, 4), random.between(0, 1)});
            } else if (random.chance(0.15)) {
                fleet.depots.push_back({station, type.name, std::nullopt, 1, random.between(0, 2)});
            }
        }
    }
    return revision.scenario;
}

}  // namespace turnback::test
