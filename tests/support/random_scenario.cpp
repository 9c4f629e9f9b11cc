#include "tests/support/random_scenario.h"

#include <algorithm>
#include <array>

#include "engine/base/random.h"
#include "engine/model/pools.h"

namespace turnback::test {
namespace {

Network randomNetwork(Random& random) {
    Network network;
    const auto count = static_cast<std::size_t>(random.between(4, 12));
    for (std::size_t index = 0; index < count; ++index) {
        Station station{.code = "S" + std::to_string(index),
                        .name = "Halt \"" + std::to_string(index) + "\", Zürich",
                        .canTurn = random.chance(0.8),
                        .yard = random.chance(0.2)};
        if (random.chance(0.8)) station.position = {46 + random.unit(), 7 + random.unit()};
        if (random.chance(0.5)) station.platforms = random.between(1, 3);
        if (random.chance(0.3)) station.transferTime = minutes(random.between(0, 5));
        network.addStation(station);
    }
    const auto link = [&](StationId from, StationId to, int tracks) {
        if (from != to && !network.findLink(from, to))
            network.addLink({from, to, 1 + 20 * random.unit(), Seconds(random.between(4, 24) * 30), tracks});
    };
    for (std::size_t index = 1; index < count; ++index) {
        link(StationId(index - 1 - random.below(std::min<std::size_t>(index, 3))), StationId(index),
             random.pick(std::array{1, 2, 2, 2, 2, 3, 4}));
    }
    for (int loops = random.between(0, 4); loops > 0; --loops)
        link(StationId(random.below(count)), StationId(random.below(count)), random.between(0, 2));
    return network;
}

StationPath randomRoute(Random& random, const Network& network) {
    StationPath route{StationId(random.below(network.stations().size()))};
    const auto wanted = static_cast<std::size_t>(random.between(3, 8));
    for (int tries = 0; route.size() < 2 || (route.size() < wanted && tries < 30); ++tries) {
        const Network::Neighbour next = random.pick(network.neighbours(route.back()));
        const bool isNew = std::ranges::find(route, next.station) == route.end();
        if (network[next.link].tracks > 0 && (isNew || random.chance(0.02))) route.push_back(next.station);
    }
    return route;
}

void addLine(Random& random, Scenario& scenario, const std::string& line) {
    StationPath route = randomRoute(random, scenario.network);
    const Mode mode = random.chance(0.08) ? Mode::Bus : Mode::Train;
    const Seconds interval = minutes(random.between(12, 40));
    const Seconds dwell(random.pick(std::array{0, 30, 60, 180}));
    for (int direction = 0; direction < 2; ++direction, std::reverse(route.begin(), route.end())) {
        for (Time start = timeOfDay(6, random.between(0, 20)); start < timeOfDay(9, 0); start += interval) {
            Train train{.name = line + "-" + std::to_string(scenario.trains.size()),
                        .line = line,
                        .capacity = random.pick(std::array{20, 40, 40, 90}),
                        .mode = mode};
            train.calls.push_back({route.front(), start, start});
            for (std::size_t index = 1; index < route.size(); ++index) {
                const Link& link = scenario.network[scenario.network.linkBetween(route[index - 1], route[index])];
                const Time arrival =
                    train.calls.back().departure + link.runningTime + Seconds(random.between(-1, 1) * 30);
                const bool isLast = index + 1 == route.size();
                const bool stop = isLast || random.chance(0.85);
                train.calls.push_back({route[index], arrival, stop && !isLast ? arrival + dwell : arrival, stop,
                                       stop && random.chance(0.95), stop && random.chance(0.95)});
                if (link.tracks > 2) train.calls[index - 1].track = static_cast<std::uint8_t>(random.between(0, 4));
            }
            scenario.addTrain(std::move(train));
        }
    }
}

Settings randomSettings(Random& random) {
    Settings settings{.headway = Seconds(random.pick(std::array{0, 90, 180})),
                      .maxDelay = minutes(random.pick(std::array{5, 20, 60})),
                      .turn = minutes(random.between(0, 12)),
                      .buses = random.between(0, 5),
                      .busLead = minutes(random.between(0, 30)),
                      .busTimeFactor = random.pick(std::array{1.37, 2.0}),
                      .dwellWeight = random.pick(std::array{1.0, 2.5, 9.0}),
                      .waitWeight = random.pick(std::array{0.0, 1.0, 2.5}),
                      .transferPenalty = random.pick(std::array{0.0, 10.0}),
                      .earlyWeight = random.pick(std::array{0.0, 0.5, 0.5, 1.75}),
                      .lateWeight = random.pick(std::array{0.0, 1.0, 1.0, 1.0}),
                      .maxTransfer = minutes(random.pick(std::array{8, 15, 60}))};
    if (random.chance(0.2)) settings.optOutMinutes = 120;
    if (random.chance(0.2)) settings.now = timeOfDay(random.between(0, 6), 0);
    return settings;
}

}  // namespace

Scenario randomScenario(std::uint64_t seed) {
    Random random(seed, 99);
    Scenario scenario{.name = "Random " + std::to_string(seed),
                      .note = "Generated",
                      .network = randomNetwork(random),
                      .settings = randomSettings(random)};
    for (int line = random.between(2, 4); line > 0; --line) addLine(random, scenario, "L" + std::to_string(line));
    const auto anyStation = [&] { return StationId(random.below(scenario.network.stations().size())); };
    for (int rows = 250; rows > 0; --rows) {
        scenario.demand.push_back({anyStation(), anyStation(), timeOfDay(6, random.between(0, 180)),
                                   random.between(0, 25) + (random.chance(0.1) ? 0.25 : 0)});
    }
    for (int count = random.between(1, 3); count > 0; --count) {
        const Train& train = scenario.trains[TrainId(random.below(scenario.trains.size()))];
        const std::size_t leg = random.below(train.legCount());
        const Time start = timeOfDay(6, random.between(20, 100));
        scenario.disruptions.push_back(
            {scenario.network.linkBetween(train.calls[leg].station, train.calls[leg + 1].station), start,
             start + minutes(random.between(15, 90)), random.pick(std::array{0, 0, 0, 1, 1, 2})});
    }
    return scenario;
}

Scenario randomRailway(std::uint64_t seed) {
    Random random(seed, 97);
    Scenario scenario = randomScenario(seed);
    Network& network = scenario.network;
    scenario.settings.layover = minutes(random.between(0, 6));
    const bool sharesSets = random.chance(0.5);
    IdVector<StationId, bool> isEnd(network.stations().size());
    for (Train& train : scenario.trains) {
        if (sharesSets && train.line != "L1") train.pool = "Shared";
        isEnd[train.calls.front().station] = true;
    }
    for (const StationId id : network.stations().ids()) {
        Station station = network[id];
        if (!station.platforms && random.chance(0.7)) station.platforms = random.between(2, 4);
        station.sidings = random.chance(0.3) ? random.between(1, 2) : 0;
        station.canTurn = station.canTurn || isEnd[id];
        station.guessed = {random.chance(0.5), random.chance(0.5), random.chance(0.5), random.chance(0.5)};
        network.replace(id, station);
    }
    for (const LinkId id : network.links().ids()) {
        Link link = network[id];
        const auto isUsedBy = [&](const std::string& pool) {
            return std::ranges::any_of(scenario.trains, [&](const Train& train) {
                const auto runsOver = [&](const Call& a, const Call& b) {
                    return network.findLink(a.station, b.station) == id;
                };
                return detail::poolNameOf(train) == pool &&
                       std::ranges::adjacent_find(train.calls, runsOver) != train.calls.end();
            });
        };
        for (const char* pool : {"L1", "L2", "Shared"}) {
            if (random.chance(0.4) && !isUsedBy(pool)) link.barred.emplace_back(pool);
        }
        network.replace(id, link);
    }
    scenario.lineColours["L1"] = 0x0072BC;
    return scenario;
}

Exercise randomExercise(const Scenario& scenario, std::uint64_t seed) {
    Random random(seed, 98);
    Exercise exercise = exerciseFrom(scenario.disruptions);
    exercise.briefing = "Two \"lines\"\nof it";
    exercise.assumedDuration = minutes(random.between(20, 60));
    exercise.costWeight = random.pick(std::array{0.25, 1.0});
    exercise.notes = {{timeOfDay(7, 0), "A note"}};
    if (random.chance(0.3)) exercise.forbidden = {random.pick(kWithholdable)};
    for (ExerciseIncident& incident : exercise.incidents) {
        incident.forecasts.clear();
        if (faultOf(scenario.network, {.incidents = {incident}})) incident.tracksLeft = 0;
        for (Time at = incident.start + minutes(random.between(0, 10)); at < incident.end && random.chance(0.8);
             at += minutes(random.between(10, 40)))
            incident.forecasts.push_back(
                {at, random.chance(0.8) ? std::optional(at + minutes(random.between(5, 80))) : std::nullopt});
    }
    return exercise;
}

}  // namespace turnback::test
