#include "engine/orders/line_edits.h"

#include "engine/orders/expansion.h"
#include "engine/orders/sentences.h"
#include "engine/orders/sides.h"

namespace turnback::detail {
namespace {

/// Whether the order lets trains through to the gap, whatever else their line is told.
bool overridesTreatments(const Order& order) {
    return order.train.empty() &&
           (order.kind == Order::Kind::Share || (order.kind == Order::Kind::Wait && !order.span));
}

/// Takes the line out of the orders that would keep it from following a new treatment.
void exempt(std::vector<Order>& orders, const Sides& sides, const std::string& line) {
    for (const Order& order : std::exchange(orders, {})) {
        if (!overridesTreatments(order)) {
            orders.push_back(order);
            continue;
        }
        for (const std::string& other : order.addressesAll() ? sides.lines() : order.lines) {
            if (other != line) orders.emplace_back(order).lines = {other};
        }
    }
}

/// An order that is about one side takes the place of one for both, so the other side needs an order of its own.
void treatOtherSides(std::vector<Order>& orders, const Sides& sides, const std::string& line, bool wasCancelled) {
    for (const Side& side : sides.all()) {
        const auto treats = [&](const Order& order) { return order.isTreatment() && side.owns(order); };
        if (side.line != line || side.turningStations.empty() || std::ranges::any_of(orders, treats)) continue;
        orders.push_back(wasCancelled ? side.order(Order::Kind::Cancel, side.from)
                                      : side.order(Order::Kind::Turn, side.turningStations.front()));
    }
}

void changeSide(std::vector<Order>& orders, const Sides& sides, Order order) {
    const auto isOnItsSide = [&](const Order& other) {
        return std::ranges::any_of(sides.all(), [&](const Side& side) { return side.owns(order) && side.owns(other); });
    };
    bool wasCancelled = false;
    std::erase_if(orders, [&](const Order& other) {
        const bool isReserve = other.kind == Order::Kind::Reserve;
        if (other.lines != order.lines || !(other.isTreatment() || isReserve) || (other.station && !isOnItsSide(other)))
            return false;
        wasCancelled |= other.kind == Order::Kind::Cancel && !other.station;
        if (other.kind == Order::Kind::Turn && order.kind == Order::Kind::Turn) order.span = other.span;
        return !isReserve || other.station != order.station;
    });
    orders.push_back(order);
    treatOtherSides(orders, sides, order.lines.front(), wasCancelled);
}

std::optional<Order> orderLike(const LineAccount& account, std::size_t index) {
    const SideAccount& side = account.sides.at(index);
    const auto order = [&](Order::Kind kind, std::optional<StationId> station) {
        return Order{.kind = kind, .station = station, .lines = {account.line}};
    };
    if (side.trains == 0) return std::nullopt;
    if (side.fate == Fate::Turns) return order(Order::Kind::Turn, side.station);
    if (side.fate == Fate::Diverted) return order(Order::Kind::Divert, std::nullopt);
    if (side.fate != Fate::Cancelled || !account.has(index)) return std::nullopt;
    const bool isWhole = account.sides.at(1 - index).fate == Fate::Cancelled;
    return order(Order::Kind::Cancel, isWhole ? std::nullopt : std::optional(account.gapEndOf(index)));
}

}  // namespace

Concept ordersOf(const Situation& situation, const Plan& plan) {
    if (plan.madeFrom) return *plan.madeFrom;
    std::vector<Order> orders;
    for (const LineAccount& account : accountsOf(situation, plan)) {
        for (std::size_t index = 0; index < 2; ++index) {
            if (const std::optional<Order> order = orderLike(account, index)) orders.push_back(*order);
            if (account.has(index) && account.sides.at(index).isThinned())
                orders.push_back({.kind = Order::Kind::Thin,
                                  .station = account.gapEndOf(index),
                                  .lines = {account.line},
                                  .count = 2});
        }
    }
    return Sides(situation).gather(std::move(orders));
}

Concept withOrderForLine(const Situation& situation, const Concept& orders, const Order& order) {
    const Sides sides(situation);
    const std::string& line = order.lines.at(0);
    std::vector<Order> spread = sides.spread(orders);
    if (order.kind == Order::Kind::Thin) {
        std::erase_if(spread,
                      [&](const Order& other) { return other.kind == order.kind && other.lines == order.lines; });
        if (order.count > 1) spread.push_back(order);
        return sides.gather(std::move(spread));
    }
    exempt(spread, sides, line);
    if (order.station) {
        changeSide(spread, sides, order);
    } else {
        forgetLine(spread, line);
        spread.push_back(order);
    }
    return sides.gather(std::move(spread));
}

std::string whyNotTurnAt(const Situation& situation, const LineAccount& account, StationId station) {
    const Station& place = situation.network()[station];
    const std::optional<std::size_t> side = account.sideOf(station);
    if (std::ranges::count(account.route, station) == 0) return account.line + " does not run through " + place.label();
    if (!side) return place.label() + " lies inside the disruption";
    if (!account.has(*side)) return "no train of " + account.line + " comes to the disruption from there";
    if (station == account.terminusOf(*side)) return account.line + " begins at " + place.label();
    if (place.canTurn) return {};
    return "trains cannot turn at " + place.label() +
           (place.guessed.canTurn ? ", as far as the import could tell" : "");
}

std::string whyNotFollowed(const Situation& situation, const Plan& plan, const Order& order) {
    const auto follows = [&](const SideAccount& side) {
        switch (order.kind) {
            case Order::Kind::Turn:
                return side.fate == Fate::Turns && side.station == order.station;
            case Order::Kind::Divert:
                return side.count(Fate::Diverted) > 0;
            case Order::Kind::Wait:
                return side.count(Fate::Waits) > 0;
            case Order::Kind::Share:
                return side.count(Fate::Shares) > 0;
            case Order::Kind::Thin:
                return order.count == 1 || side.count(Fate::Cancelled) > 0;
            default:
                return true;
        }
    };
    for (const LineAccount& account : accountsOf(situation, plan)) {
        if (account.line == order.lines.at(0) && std::ranges::any_of(account.sides, follows)) return {};
    }
    return whyIdle(situation, order);
}

Plan whatHasRun(const Situation& situation, const Plan& plan, const std::vector<Disruption>& disruptions, Time now) {
    const auto hasRunOut = [&](const Disruption& was) {
        return was.end < now && std::ranges::any_of(disruptions, [&](const Disruption& is) {
                   return is.link == was.link && is.start == was.start && is.end > was.end;
               });
    };
    // The plan in force was made for the news before the last, so it too may have trains on a line that stayed closed.
    const bool isOutdated =
        plan == situation.inForce() || std::ranges::any_of(situation.scenario().disruptions, hasRunOut);
    if (!plan.madeFrom || !isOutdated) return plan;
    Scenario longer = situation.scenario();
    longer.disruptions = disruptions;
    const Situation asItWas(std::move(longer), situation.inForce(), situation.now());
    return Expander(asItWas).expand(*plan.madeFrom).plan;
}

}  // namespace turnback::detail
