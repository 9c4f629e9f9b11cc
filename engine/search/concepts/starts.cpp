#include "engine/search/concepts/starts.h"

#include <array>

namespace turnback::detail {
namespace {

/// Adds an order in the place of those of its kind.
std::vector<Order> with(std::vector<Order> orders, Order another) {
    std::erase_if(orders, [&](const Order& order) { return order.kind == another.kind; });
    orders.push_back(std::move(another));
    return orders;
}

OrderLists withSharing(const Choices& choices, const std::vector<Order>& orders) {
    OrderLists versions;
    for (int count = 1; count <= 3 && choices.hasTracksLeft; ++count)
        versions.push_back(with(orders, {.kind = Order::Kind::Share, .count = count, .span = minutes(5)}));
    return versions;
}

/// Sends so many of the busiest lines that have a way round by their best one.
std::vector<Order> diverting(const Choices& choices, std::vector<Order> orders, std::size_t lines, bool stops) {
    std::set<std::string> diverted;
    for (const Order& way : choices.diversions) {
        if (diverted.size() == lines || !diverted.insert(way.lines.front()).second) continue;
        forgetLine(orders, way.lines.front());
        orders.emplace_back(way).stops = stops;
    }
    return orders;
}

OrderLists withDiversions(const Choices& choices, const std::vector<Order>& orders) {
    return {diverting(choices, orders, 1, true), diverting(choices, orders, choices.diversions.size(), true)};
}

OrderLists withBuses(const Choices& choices, const std::vector<Order>& orders) {
    std::map<std::pair<StationId, StationId>, int> bridges;
    for (const auto& bridge : choices.bridgesFor(orders)) ++bridges[bridge];
    OrderLists versions;
    const int fleet = choices.situation.settings().buses;
    for (const int buses : {fleet, fleet / 3}) {
        if (buses == 0 || bridges.empty()) continue;
        const auto [from, to] =
            std::ranges::max_element(bridges, {}, [](const auto& bridge) { return bridge.second; })->first;
        versions.push_back(
            with(orders, {.kind = Order::Kind::Bus, .station = from, .to = to, .stops = true, .count = buses}));
    }
    return versions;
}

template <int kShorter, int kLonger>
OrderLists withWaiting(const Choices& /*choices*/, const std::vector<Order>& orders) {
    return {with(orders, {.kind = Order::Kind::Wait, .span = minutes(kShorter)}),
            with(orders, {.kind = Order::Kind::Wait, .span = minutes(kLonger)})};
}

OrderLists withOtherLateness(const Choices& /*choices*/, const std::vector<Order>& orders) {
    OrderLists versions{orders, with(orders, {.kind = Order::Kind::Drop, .span = minutes(10)})};
    for (Order& order : versions.front()) {
        if (order.kind == Order::Kind::Turn) order.span = minutes(10);
    }
    return versions;
}

constexpr auto kRefinements = std::to_array<Refinement>(
    {withSharing, withDiversions, withBuses, withWaiting<5, 15>, withOtherLateness, withWaiting<10, 30>});

}  // namespace

OrderLists startingOrders(const Choices& choices) {
    OrderLists starts{choices.turningWithin(0.7),
                      diverting(choices, choices.turningWithin(0.7), choices.diversions.size(), false),
                      choices.turningWithin(1e9),
                      choices.turningWithin(1),
                      {{.kind = Order::Kind::Cancel}},
                      choices.turningWithin(0.5)};
    // With no orders at all, trains queue for the line. In a long blockage that is hopeless, and slow to work out.
    const Situation& situation = choices.situation;
    if (choices.hasTracksLeft || situation.allClear() - situation.now() <= situation.settings().maxDelay)
        starts.emplace_back();
    return starts;
}

std::span<const Refinement> refinements() {
    return kRefinements;
}

}  // namespace turnback::detail
