#include "engine/search/concepts/sides.h"

#include <map>

#include "engine/orders/order_book.h"

namespace turnback::detail {
namespace {

bool isAboutTheGap(const Order& order) {
    return order.isTreatment() || order.kind == Order::Kind::Thin;
}

bool compete(const Order& a, const Order& b) {
    return a.isTreatment() ? b.isTreatment() : a.kind == b.kind;
}

}  // namespace

Sides::Sides(const Situation& situation) : situation_(situation) {
    std::set<std::string> lines;
    for (Approach& approach : approachesOf(situation)) {
        Side& side = sides_.emplace_back(Side{std::move(approach)});
        lines.insert(side.line);
        for (const TrainId id : side.trains) {
            const Train& train = situation.scenario().trains[id];
            for (std::size_t call = firstHinderedLeg(situation, train).value() + 1; call-- > 0;)
                side.stations.insert(train.calls[call].station);
        }
    }
    lines_.assign(lines.begin(), lines.end());
}

bool Sides::concerns(const Order& order, const Side& side) const {
    return order.train.empty() && (!order.station || side.stations.contains(*order.station)) &&
           addressOf(situation_, order, situation_.scenario().trains[side.trains.front()]) != Address::None;
}

std::vector<Order> Sides::spread(const Concept& orders) const {
    std::set<Order> spread;
    for (const Order& order : orders.orders) {
        Order own = order;
        own.pool.clear();
        if (!order.train.empty() || (order.lines.empty() && !isAboutTheGap(order))) spread.insert(order);
        for (const std::string& line : order.lines) {
            own.lines = {line};
            spread.insert(own);
        }
        if (!order.train.empty() || !order.lines.empty() || !isAboutTheGap(order)) continue;
        for (const Side& side : sides_) {
            const auto overrides = [&](const Order& other) {
                return !other.lines.empty() && compete(order, other) && concerns(other, side);
            };
            own.lines = {side.line};
            if (concerns(order, side) && std::ranges::none_of(orders.orders, overrides)) spread.insert(own);
        }
    }
    return {spread.begin(), spread.end()};
}

// It does if every other line that comes by has an order of its own, and none of its own lines would fall under another
// order for all trains.
bool Sides::meansAllTrains(const Order& order, const std::vector<Order>& all) const {
    constexpr std::size_t kFewestLinesWithExceptions = 4;
    Order general = order;
    general.lines.clear();
    bool hasExceptions = false;
    for (const Side& side : sides_) {
        const auto decides = [&](const Order& other) {
            return &other != &order && compete(order, other) && concerns(other, side);
        };
        const auto decidesForAll = [&](const Order& other) { return other.addressesAll() && decides(other); };
        const auto decidesForLine = [&](const Order& other) { return !other.lines.empty() && decides(other); };
        const auto treatsLine = [&](const Order& other) {
            return other.isTreatment() && (other.addressesAll() || std::ranges::count(other.lines, side.line) > 0);
        };
        if (order.isTreatment() && std::ranges::none_of(all, treatsLine)) return false;
        if (concerns(order, side) && std::ranges::any_of(all, decidesForAll)) return false;
        if (concerns(order, side) || !concerns(general, side)) continue;
        if (std::ranges::none_of(all, decidesForLine)) return false;
        hasExceptions = true;
    }
    const auto isHindered = [&](const std::string& line) { return std::ranges::binary_search(lines_, line); };
    return order.lines.size() >= (hasExceptions ? kFewestLinesWithExceptions : 2) &&
           std::ranges::all_of(order.lines, isHindered);
}

Concept Sides::gather(std::vector<Order> orders) const {
    std::map<Order, std::set<std::string>> linesOf;
    std::vector<Order> gathered;
    for (Order& order : orders) {
        if (order.lines.empty() || order.kind == Order::Kind::Shuttle || order.kind == Order::Kind::Reserve) {
            gathered.push_back(std::move(order));
            continue;
        }
        const std::vector<std::string> lines = std::exchange(order.lines, {});
        linesOf[order].insert(lines.begin(), lines.end());
    }
    for (const auto& [order, lines] : linesOf) gathered.emplace_back(order).lines.assign(lines.begin(), lines.end());
    std::ranges::sort(gathered);
    std::ranges::stable_sort(gathered, std::greater(), [](const Order& order) { return order.lines.size(); });
    for (Order& order : gathered) {
        if (isAboutTheGap(order) && !order.lines.empty() && meansAllTrains(order, gathered)) order.lines.clear();
    }
    std::ranges::sort(gathered);
    gathered.erase(std::unique(gathered.begin(), gathered.end()), gathered.end());
    return {std::move(gathered)};
}

}  // namespace turnback::detail
