#include "engine/search/concepts/choices.h"

#include "engine/dispatch/detours.h"

namespace turnback::detail {
namespace {

/// The stations inside each of the best ways round that the side has.
std::vector<StationPath> waysRoundOf(const Situation& situation, const Side& side) {
    constexpr std::size_t kMostOfASide = 3;
    const Train& train = situation.scenario().trains[side.trains[side.trains.size() / 2]];
    std::vector<StationPath> ways;
    for (const Detour& detour : detoursAround(situation, train, firstHinderedLeg(situation, train).value())) {
        if (ways.size() < kMostOfASide) ways.emplace_back(detour.stations.begin() + 1, detour.stations.end() - 1);
    }
    return ways;
}

/// A way round is named by a station that no better one has. That is the one which most lines would pass, so that one
/// order serves them all, and among those the busiest.
std::vector<Order> diversionsOf(const Situation& situation, const Sides& sides) {
    std::vector<std::vector<StationPath>> ways;
    std::map<StationId, int> sidesPassing;
    for (const Side& side : sides.all()) {
        if (ways.emplace_back(waysRoundOf(situation, side)).empty()) continue;
        for (const StationId station : ways.back().front()) ++sidesPassing[station];
    }
    std::vector<Order> orders;
    for (std::size_t index = 0; index < ways.size(); ++index) {
        std::set<StationId> onBetterWays;
        for (const StationPath& way : ways[index]) {
            Order order{.kind = Order::Kind::Divert, .lines = {sides.all()[index].line}};
            if (!way.empty())
                order.via = {std::ranges::max(way, {}, [&](StationId station) {
                    return std::tuple(!onBetterWays.contains(station), sidesPassing[station],
                                      situation.stabling().callsAt(station).size(), station);
                })};
            onBetterWays.insert(way.begin(), way.end());
            if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
        }
    }
    return orders;
}

std::vector<Order> stopsOf(const Situation& situation, const Sides& sides, Scope scope) {
    // Stops are lost between the gap and the stations where trains are likely to turn, and passengers change there.
    constexpr std::size_t kTurningStationsThatCount = 2;
    std::set<StationId> affected;
    for (const Side& side : sides.all()) {
        const Train& train = situation.scenario().trains[side.trains.front()];
        std::size_t turningStations = 0;
        std::size_t call = firstHinderedLeg(situation, train).value();
        while (call < train.legCount() && situation.isHindered(train, call)) ++call;
        for (++call; call-- > 0 && turningStations < kTurningStationsThatCount;) {
            if (train.calls[call].stop) affected.insert(train.calls[call].station);
            turningStations +=
                static_cast<std::size_t>(std::ranges::count(side.turningStations, train.calls[call].station));
        }
    }
    std::set<Order> orders;
    for (const PlannedLeg& leg : situation.plannedLegs()) {
        const Train& train = situation.scenario().trains[leg.train];
        if (leg.departure >= situation.now() && leg.departure < situation.allClear() && !train.calls[leg.leg].stop &&
            (scope == Scope::All || affected.contains(leg.from)))
            orders.insert({.kind = Order::Kind::Stop, .station = leg.from, .lines = {train.line}});
    }
    return {orders.begin(), orders.end()};
}

}  // namespace

Choices::Choices(const Situation& ofSituation, const Reach& reach, Scope scope)
    : situation(ofSituation),
      sides(situation),
      gaps(reach.gaps()),
      diversions(diversionsOf(situation, sides)),
      stops(stopsOf(situation, sides, scope)),
      hasTracksLeft(std::ranges::any_of(situation.scenario().disruptions,
                                        [](const Disruption& disruption) { return disruption.tracksLeft > 0; })) {
    std::set<std::string> others;
    for (const Train& train : situation.scenario().trains) {
        if (scope == Scope::All && !train.isBus() && !std::ranges::binary_search(sides.lines(), train.line))
            others.insert(train.line);
    }
    otherLines.assign(others.begin(), others.end());
}

std::vector<Order> Choices::turningWithin(double utilisation) const {
    std::vector<Approach> approaches(sides.all().begin(), sides.all().end());
    const std::vector<std::optional<StationId>> full = spreadTurning(situation, approaches, utilisation);
    for (std::size_t index = 0; index < approaches.size(); ++index)
        approaches[index].trainsPerHour /= full[index] ? 1 : 2;
    const std::vector<std::optional<StationId>> stations = spreadTurning(situation, approaches, utilisation);
    std::vector<Order> orders;
    for (std::size_t index = 0; index < stations.size(); ++index) {
        const Side& side = sides.all()[index];
        if (side.turningStations.empty()) continue;
        orders.push_back(stations[index] ? side.order(Order::Kind::Turn, *stations[index])
                                         : side.order(Order::Kind::Cancel, side.from));
        if (stations[index] && !full[index]) orders.emplace_back(side.order(Order::Kind::Thin, side.from)).count = 2;
    }
    // A line that can turn on neither side has no other order to keep it from queueing.
    for (const std::string& line : sides.lines()) {
        if (std::ranges::none_of(orders, [&](const Order& order) { return order.lines.front() == line; }))
            orders.push_back({.kind = Order::Kind::Cancel, .lines = {line}});
    }
    return orders;
}

std::vector<std::pair<StationId, StationId>> Choices::bridgesFor(const std::vector<Order>& orders) const {
    std::vector<std::pair<StationId, StationId>> bridges;
    const auto add = [&](StationId a, StationId b) {
        if (a != b) bridges.emplace_back(std::min(a, b), std::max(a, b));
    };
    // Each pair comes once for each line that it would serve, so that the busiest is the likeliest to be picked.
    for (const Side& side : sides.all()) {
        const auto turn = std::ranges::find_if(
            orders, [&](const Order& order) { return side.owns(order) && order.kind == Order::Kind::Turn; });
        const StationId near = turn != orders.end() ? *turn->station : side.from;
        const Train& train = situation.scenario().trains[side.trains.front()];
        std::size_t call = firstHinderedLeg(situation, train).value();
        while (call < train.legCount() && situation.isHindered(train, call)) ++call;
        add(near, train.calls[call].station);
        for (; call < train.calls.size(); ++call) {
            const auto turnsThere = [&](const Order& order) {
                return order.kind == Order::Kind::Turn && order.station == train.calls[call].station;
            };
            if (std::ranges::none_of(orders, turnsThere)) continue;
            add(near, train.calls[call].station);
            add(near, train.calls[call].station);
            break;
        }
    }
    for (const Gap& gap : gaps) add(gap.stations.front(), gap.stations.back());
    return bridges;
}

}  // namespace turnback::detail
