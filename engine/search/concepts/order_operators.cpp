#include "engine/search/concepts/order_operators.h"

#include <array>

#include "engine/rules/units.h"

namespace turnback::detail {
namespace {

using OrderKind = Order::Kind;

bool isFor(const Order& order, const std::string& line) {
    return order.lines.size() == 1 && order.lines.front() == line;
}

/// Picks one of the orders that suit; null if none does.
template <class Suits>
Order* pickOrder(const ConceptMove& move, Suits suits) {
    std::vector<Order*> suitable;
    for (Order& order : move.orders) {
        if (suits(order)) suitable.push_back(&order);
    }
    return suitable.empty() ? nullptr : move.random.pick(suitable);
}

Order* pickOrderOf(const ConceptMove& move, OrderKind kind) {
    return pickOrder(move, [&](const Order& order) { return order.kind == kind && order.train.empty(); });
}

/// Busy sides are picked more often, since more depends on them.
const Side& pickSide(const ConceptMove& move) {
    const std::vector<Side>& sides = move.choices.sides.all();
    std::size_t trains = 0;
    for (const Side& side : sides) trains += side.trains.size();
    std::size_t left = move.random.below(trains);
    auto side = sides.begin();
    for (; left >= side->trains.size(); ++side) left -= side->trains.size();
    return *side;
}

/// Mostly one of the first few.
StationId pickNear(const ConceptMove& move, const std::vector<StationId>& stations) {
    std::size_t index = 0;
    while (index + 1 < stations.size() && move.random.chance(0.55)) ++index;
    return stations[index];
}

/// Replaces the treatment of one side. A cancellation of the whole line would override it, so that is kept for the
/// line's other sides only.
void treatSide(const Choices& choices, std::vector<Order>& orders, const Side& side, const Order& treatment) {
    const bool wasCancelled = std::erase(orders, Order{.kind = OrderKind::Cancel, .lines = {side.line}}) > 0;
    for (const Side& other : choices.sides.all()) {
        if (wasCancelled && other.line == side.line && !other.turningStations.empty())
            orders.push_back(other.order(OrderKind::Cancel, other.from));
    }
    std::erase_if(orders, [&](const Order& order) { return side.owns(order) && order.isTreatment(); });
    orders.push_back(treatment);
}

/// Joining an order that another line has already keeps the concept short.
Order turnAt(const std::vector<Order>& orders, const Side& side, StationId station) {
    Order turn = side.order(OrderKind::Turn, station);
    for (const Order& other : orders) {
        if (other.kind == OrderKind::Turn && other.station == station && other.train.empty()) turn.span = other.span;
    }
    return turn;
}

void turnElsewhere(const ConceptMove& move) {
    const Side& side = pickSide(move);
    if (!side.turningStations.empty())
        treatSide(move.choices, move.orders, side, turnAt(move.orders, side, pickNear(move, side.turningStations)));
}

void moveTurningStation(const ConceptMove& move) {
    const Order* picked =
        pickOrder(move, [](const Order& order) { return order.isTreatment() && order.station && order.train.empty(); });
    if (picked == nullptr) return;
    const Order old = *picked;
    std::optional<StationId> station;
    for (const Side& side : move.choices.sides.all()) {
        if (std::ranges::count(move.orders, true,
                               [&](const Order& order) {
                                   return side.owns(order) && order.kind == old.kind && order.station == old.station;
                               }) == 0 ||
            side.turningStations.empty())
            continue;
        if (!station) station = pickNear(move, side.turningStations);
        if (std::ranges::count(side.turningStations, *station) > 0)
            treatSide(move.choices, move.orders, side, turnAt(move.orders, side, *station));
    }
}

void swapTurningStations(const ConceptMove& move) {
    Order* one = pickOrderOf(move, OrderKind::Turn);
    const auto mayUse = [&](const Order& order, StationId station) {
        return std::ranges::any_of(move.choices.sides.all(), [&](const Side& side) {
            return side.owns(order) && std::ranges::count(side.turningStations, station) > 0;
        });
    };
    Order* other = pickOrder(move, [&](const Order& order) {
        return one != nullptr && order.kind == OrderKind::Turn && order.station != one->station &&
               mayUse(order, *one->station) && mayUse(*one, *order.station);
    });
    if (other != nullptr) std::swap(one->lines, other->lines);
}

void replanSide(const ConceptMove& move) {
    const StationId from = pickSide(move).from;
    const auto isOnIt = [&](const Order& order) {
        return (order.isTreatment() || order.kind == OrderKind::Thin) &&
               std::ranges::any_of(move.choices.sides.all(),
                                   [&](const Side& side) { return side.from == from && side.owns(order); });
    };
    std::erase_if(move.orders, isOnIt);
    std::ranges::copy_if(move.choices.turningWithin(0.4 + 1.2 * move.random.unit()), std::back_inserter(move.orders),
                         isOnIt);
}

void replanLine(const ConceptMove& move) {
    const std::string& line = pickSide(move).line;
    forgetLine(move.orders, line);
    const double draw = move.random.unit();
    if (draw < 0.25) return move.orders.push_back({.kind = OrderKind::Cancel, .lines = {line}});
    for (const Side& side : move.choices.sides.all()) {
        if (draw < 0.85 && side.line == line && !side.turningStations.empty())
            move.orders.push_back(turnAt(move.orders, side, pickNear(move, side.turningStations)));
    }
}

void closeSide(const ConceptMove& move) {
    const Side& side = pickSide(move);
    treatSide(move.choices, move.orders, side, side.order(OrderKind::Cancel, side.from));
}

void thinLines(const ConceptMove& move) {
    if (!move.choices.otherLines.empty() && move.random.chance(0.3))
        return move.orders.push_back(
            {.kind = OrderKind::Thin, .lines = {move.random.pick(move.choices.otherLines)}, .count = 2});
    const Side& picked = pickSide(move);
    const bool takesAllLines = move.random.chance(0.2);
    const bool takesBothSides = move.random.chance(0.3);
    const int count = move.random.pick(std::array{1, 2, 2, 2, 3});
    for (const Side& side : move.choices.sides.all()) {
        if (takesAllLines ? side.from != picked.from : &side != &picked) continue;
        std::erase_if(move.orders, [&](const Order& order) {
            return order.kind == OrderKind::Thin && isFor(order, side.line) &&
                   (takesBothSides || !order.station || side.owns(order));
        });
        if (count == 1) continue;
        Order& thin = move.orders.emplace_back(side.order(OrderKind::Thin, side.from));
        thin.count = count;
        if (takesBothSides) thin.station.reset();
    }
}

void changeWaiting(const ConceptMove& move) {
    Order wait{.kind = OrderKind::Wait,
               .span = minutes(move.random.pick(std::array{3, 5, 10, 10, 15, 15, 20, 30, 45, 60}))};
    if (move.random.chance(0.3)) wait.lines = {pickSide(move).line};
    std::erase_if(move.orders, [&](const Order& order) {
        return order.kind == OrderKind::Wait && order.train.empty() && order.lines == wait.lines;
    });
    move.orders.push_back(std::move(wait));
}

void changeLatenessOfTurns(const ConceptMove& move) {
    const Order* picked = pickOrderOf(move, OrderKind::Turn);
    if (picked == nullptr) return;
    const Seconds lateness = minutes(move.random.pick(std::array{0, 5, 10, 15, 20}));
    const std::optional<StationId> station = picked->station;
    for (Order& order : move.orders) {
        if (order.kind == OrderKind::Turn && order.station == station)
            order.span = lateness == kUsualLatenessOfTurn ? std::nullopt : std::optional(lateness);
    }
}

void divertLines(const ConceptMove& move) {
    if (move.choices.diversions.empty()) return;
    const Order picked = move.random.pick(move.choices.diversions);
    const bool takesAllLines = move.random.chance(0.25);
    const bool stops = move.random.chance(0.5);
    for (const Order& way : move.choices.diversions) {
        if (takesAllLines ? way.via != picked.via : way != picked) continue;
        forgetLine(move.orders, way.lines.front());
        move.orders.emplace_back(way).stops = stops;
    }
}

void shareTheTrack(const ConceptMove& move) {
    if (!move.choices.hasTracksLeft) return;
    Order share{.kind = OrderKind::Share, .count = move.random.pick(std::array{1, 1, 2, 2, 3})};
    if (move.random.chance(0.5)) share.span = minutes(move.random.pick(std::array{3, 5, 10, 15}));
    if (move.random.chance(0.6)) share.lines = {pickSide(move).line};
    std::erase_if(move.orders, [&](const Order& order) {
        return order.kind == OrderKind::Share && (share.lines.empty() || order.lines == share.lines);
    });
    move.orders.push_back(std::move(share));
}

int busesFree(const ConceptMove& move) {
    int free = move.choices.situation.settings().buses;
    for (const Order& order : move.orders) free -= order.kind == OrderKind::Bus ? order.count : 0;
    return free;
}

void bridgeTheGap(const ConceptMove& move) {
    const auto bridges = move.choices.bridgesFor(move.orders);
    if (bridges.empty()) return;
    const auto [from, to] = move.random.pick(bridges);
    const bool replacesAll = move.random.chance(0.4);
    std::erase_if(move.orders, [&, ends = std::pair(from, to)](const Order& order) {
        return order.kind == OrderKind::Bus && (replacesAll || std::pair(*order.station, *order.to) == ends);
    });
    const int free = busesFree(move);
    if (free <= 0) return;
    const int count = move.random.chance(0.3) ? free : std::min(free, 2 * move.random.between(1, (free + 3) / 4));
    move.orders.push_back(
        {.kind = OrderKind::Bus, .station = from, .to = to, .stops = move.random.chance(0.6), .count = count});
}

void changeBuses(const ConceptMove& move) {
    Order* buses = pickOrderOf(move, OrderKind::Bus);
    if (buses == nullptr) return;
    if (move.random.chance(0.2)) return void(buses->stops = !buses->stops);
    const int wanted = buses->count + move.random.pick(std::array{-4, -2, -1, 1, 2, 4, 8});
    buses->count = std::max(1, std::min(wanted, buses->count + busesFree(move)));
}

void stopAdditionally(const ConceptMove& move) {
    if (move.choices.stops.empty()) return;
    const Order picked = move.random.pick(move.choices.stops);
    const bool takesAllLines = move.random.chance(0.3);
    std::ranges::copy_if(move.choices.stops, std::back_inserter(move.orders), [&](const Order& stop) {
        return takesAllLines ? stop.station == picked.station : stop == picked;
    });
}

void runShuttle(const ConceptMove& move) {
    const Situation& situation = move.choices.situation;
    const Side& side = pickSide(move);
    if (side.turningStations.empty()) return;
    const StationId near = pickNear(move, side.turningStations);
    std::vector<StationId> depots;
    for (const auto& [station, distance] : side.stations) {
        if (station != near && situation.network()[station].canTurn &&
            (reserveModel(situation, side.line, station) != nullptr ||
             reserveModel(situation, side.line, near) != nullptr))
            depots.push_back(station);
    }
    if (depots.empty()) return;
    Order shuttle = side.order(OrderKind::Shuttle, move.random.pick(depots));
    shuttle.to = near;
    shuttle.count = move.random.between(1, std::max(1, std::min(2, situation.settings().extraTrainsPerLine)));
    std::erase_if(move.orders,
                  [&](const Order& order) { return order.kind == OrderKind::Shuttle && side.owns(order); });
    move.orders.push_back(std::move(shuttle));
}

/// An extra train takes a line's passengers from one of its ends towards the other, round the gap if there is a way.
void runExtraTrain(const ConceptMove& move) {
    constexpr Seconds kStep = minutes(5);
    const Situation& situation = move.choices.situation;
    const Time first = situation.now() + situation.settings().trainLead;
    Order* known = pickOrder(move, [](const Order& order) { return order.kind == OrderKind::Shuttle && order.trips; });
    if (known != nullptr && move.random.chance(0.4)) {
        known->from = std::max(first, known->from.value_or(first) + kStep * move.random.pick(std::array{-3, -1, 1, 3}));
        return;
    }
    const Side& side = pickSide(move);
    const Train& model = situation.scenario().trains[move.random.pick(side.trains)];
    const Call& last = move.random.chance(0.6) ? model.calls.back() : move.random.pick(model.calls);
    if (first >= situation.allClear() || last.station == model.calls.front().station) return;
    Order& extra = move.orders.emplace_back(side.order(OrderKind::Shuttle, model.calls.front().station));
    extra.to = last.station;
    extra.count = 1;
    extra.from = move.random.timeBetween(first, situation.allClear(), kStep);
    extra.trips = move.random.between(1, 2);
}

void dropLateTrains(const ConceptMove& move) {
    std::erase_if(move.orders, [](const Order& order) { return order.kind == OrderKind::Drop; });
    move.orders.push_back({.kind = OrderKind::Drop, .span = minutes(move.random.pick(std::array{5, 10, 15, 20, 30}))});
}

void callReserves(const ConceptMove& move) {
    const Order* turn = pickOrder(move, [&](const Order& order) {
        return order.kind == OrderKind::Turn && order.lines.size() == 1 &&
               reserveModel(move.choices.situation, order.lines.front(), *order.station) != nullptr;
    });
    if (turn == nullptr) return;
    const Order reserve{
        .kind = OrderKind::Reserve, .station = turn->station, .lines = turn->lines, .count = move.random.between(1, 2)};
    std::erase_if(move.orders, [&](const Order& order) {
        return order.kind == OrderKind::Reserve && order.lines == reserve.lines && order.station == reserve.station;
    });
    move.orders.push_back(reserve);
}

/// The first and the last trains are the ones that the steady pattern suits least.
void orderOneTrain(const ConceptMove& move) {
    const Side& side = pickSide(move);
    const std::size_t fromEnd = move.random.below(std::min<std::size_t>(2, side.trains.size()));
    const TrainId id = side.trains[move.random.chance(0.5) ? fromEnd : side.trains.size() - 1 - fromEnd];
    Order order{.kind = move.random.pick(std::array{OrderKind::Wait, OrderKind::Wait, OrderKind::Turn,
                                                    OrderKind::Divert, OrderKind::Cancel}),
                .train = move.choices.situation.scenario().trains[id].name};
    if (order.kind == OrderKind::Turn && side.turningStations.empty()) return;
    if (order.kind == OrderKind::Turn) order.station = pickNear(move, side.turningStations);
    std::erase_if(move.orders, [&](const Order& other) { return other.train == order.train; });
    move.orders.push_back(std::move(order));
}

void dropOrder(const ConceptMove& move) {
    const Order* picked =
        pickOrder(move, [&](const Order& order) { return !order.isTreatment() || move.random.chance(0.2); });
    if (picked == nullptr) return;
    Order dropped = *picked;
    const bool takesAllLines = move.random.chance(0.5);
    std::erase_if(move.orders, [&](Order order) {
        if (takesAllLines) order.lines = dropped.lines;
        return order == dropped;
    });
}

void borrowOrders(const ConceptMove& move) {
    const Side& picked = pickSide(move);
    const std::size_t what = move.random.below(3);
    const auto isBorrowed = [&](const Order& order) {
        if (what == 0) return isFor(order, picked.line);
        if (what == 1) return order.lines.empty();
        return std::ranges::any_of(move.choices.sides.all(),
                                   [&](const Side& side) { return side.from == picked.from && side.owns(order); });
    };
    std::erase_if(move.orders, isBorrowed);
    std::ranges::copy_if(move.donor, std::back_inserter(move.orders), isBorrowed);
}

constexpr auto kOrderOperators = std::to_array<OrderOperator>({
    {"Turn a line elsewhere", turnElsewhere},
    {"Move a turning station", moveTurningStation},
    {"Swap two turning stations", swapTurningStations},
    {"Plan a side afresh", replanSide},
    {"Plan a line afresh", replanLine},
    {"Close a line's side", closeSide},
    {"Thin lines", thinLines},
    {"Change the wait for the line", changeWaiting},
    {"Change the lateness of turns", changeLatenessOfTurns},
    {"Divert lines", divertLines},
    {"Share the remaining track", shareTheTrack},
    {"Bridge the gap with buses", bridgeTheGap},
    {"Change the buses", changeBuses},
    {"Stop additionally", stopAdditionally},
    {"Run a shuttle", runShuttle},
    {"Run an extra train", runExtraTrain},
    {"Call reserves", callReserves},
    {"Drop trains without a set", dropLateTrains},
    {"Order one train", orderOneTrain},
    {"Drop an order", dropOrder},
    {"Borrow orders", borrowOrders},
});

}  // namespace

std::span<const OrderOperator> orderOperators() {
    return kOrderOperators;
}

}  // namespace turnback::detail
