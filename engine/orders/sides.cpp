#include "engine/orders/sides.h"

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

/// Whether the train is between two closed links when it comes to the gap, so that no set can turn back from there.
bool isShutIn(const Situation& situation, const Train& train) {
    const std::size_t gap = firstHinderedLeg(situation, train).value();
    return gap > 0 && situation.openTracks(situation.linkOf(train, gap - 1), train.calls[gap].departure) == 0;
}

bool treats(const Order& order, const std::string& line) {
    return order.isTreatment() && (order.addressesAll() || std::ranges::count(order.lines, line) > 0);
}

}  // namespace

std::vector<Order> joinedByLines(std::vector<Order> orders) {
    std::map<Order, std::set<std::string>> linesOf;
    std::vector<Order> joined;
    for (Order& order : orders) {
        if (order.lines.empty() || order.kind == Order::Kind::Shuttle || order.kind == Order::Kind::Reserve) {
            joined.push_back(std::move(order));
            continue;
        }
        const std::vector<std::string> lines = std::exchange(order.lines, {});
        linesOf[order].insert(lines.begin(), lines.end());
    }
    for (const auto& [order, lines] : linesOf) joined.emplace_back(order).lines.assign(lines.begin(), lines.end());
    std::ranges::sort(joined);
    return joined;
}

void forgetLine(std::vector<Order>& orders, const std::string& line) {
    std::erase_if(orders, [&](const Order& order) {
        return order.lines == std::vector{line} && (isAboutTheGap(order) || order.kind == Order::Kind::Reserve);
    });
}

Sides::Sides(const Situation& situation) : situation_(situation) {
    std::set<std::string> lines;
    for (Approach& approach : approachesOf(situation)) {
        Side& side = sides_.emplace_back(Side{std::move(approach)});
        lines.insert(side.line);
        bool areAllShutIn = true;
        for (const TrainId id : side.trains) {
            const Train& train = situation.scenario().trains[id];
            const std::size_t gap = firstHinderedLeg(situation, train).value();
            for (std::size_t back = 0; back <= gap; ++back)
                side.stations.try_emplace(train.calls[gap - back].station, static_cast<int>(back));
            areAllShutIn = areAllShutIn && isShutIn(situation, train);
        }
        if (areAllShutIn) side.turningStations.clear();
    }
    lines_.assign(lines.begin(), lines.end());
}

bool Sides::concerns(const Order& order, const Side& side) const {
    return order.train.empty() && (!order.station || side.stations.contains(*order.station)) &&
           addressOf(situation_, order, situation_.scenario().trains[side.trains.front()]) != Address::None;
}

// The ranks are those by which the expansion treats a train.
const Order* Sides::decisionFor(const Side& side, const Order& like, const std::vector<Order>& all) const {
    const auto rankOf = [&](const Order& order) {
        const bool endsThere = order.kind == Order::Kind::Turn || order.kind == Order::Kind::End;
        return std::tuple(!order.lines.empty(), !order.pool.empty(), order.kind == Order::Kind::Divert, endsThere,
                          endsThere ? -side.stations.at(*order.station) : 0);
    };
    const Order* best = nullptr;
    for (const Order& order : all) {
        if (compete(like, order) && concerns(order, side) && (best == nullptr || rankOf(order) > rankOf(*best)))
            best = &order;
    }
    return best;
}

const Side* Sides::sideThatCanTurn(const std::string& line) const {
    const auto found = std::ranges::find_if(
        sides_, [&](const Side& side) { return side.line == line && !side.turningStations.empty(); });
    return found != sides_.end() ? &*found : nullptr;
}

std::vector<Order> Sides::spread(const Concept& orders) const {
    std::set<Order> spread;
    for (const Order& order : orders.orders) {
        Order own = order;
        own.pool.clear();
        std::vector<std::string> lines = order.lines;
        const bool isForSides = order.train.empty() && order.lines.empty() && isAboutTheGap(order);
        for (const Side& side : sides_) {
            if (isForSides && decisionFor(side, order, orders.orders) == &order) lines.push_back(side.line);
        }
        if (lines.empty() && !isForSides) spread.insert(order);
        for (const std::string& line : lines) {
            own.lines = {line};
            spread.insert(own);
        }
    }
    splitThinning(spread);
    // An order to all trains also keeps those lines from queueing that do not come by its station.
    for (const std::string& line : lines_) {
        const auto treatsIt = [&](const Order& order) { return treats(order, line); };
        if (std::ranges::none_of(orders.orders, treatsIt) || std::ranges::any_of(spread, treatsIt)) continue;
        const Side* side = sideThatCanTurn(line);
        spread.insert(side != nullptr ? side->order(Order::Kind::Turn, side->turningStations.front())
                                      : Order{.kind = Order::Kind::Cancel, .lines = {line}});
    }
    return {spread.begin(), spread.end()};
}

void Sides::generalise(Order& order, const std::vector<Order>& all) const {
    constexpr std::size_t kFewestLinesWithExceptions = 4;
    const auto isHindered = [&](const std::string& line) { return std::ranges::binary_search(lines_, line); };
    const auto isTreated = [&](const std::string& line) {
        return std::ranges::any_of(all, [&](const Order& other) { return treats(other, line); });
    };
    if (order.lines.size() < 2 || !isAboutTheGap(order) || !std::ranges::all_of(order.lines, isHindered) ||
        (order.isTreatment() && !std::ranges::all_of(lines_, isTreated)))
        return;
    std::vector<const Order*> before;
    before.reserve(sides_.size());
    for (const Side& side : sides_) before.push_back(decisionFor(side, order, all));
    std::vector<std::string> lines = std::exchange(order.lines, {});
    for (std::size_t index = 0; index < sides_.size(); ++index) {
        const Order* after = decisionFor(sides_[index], order, all);
        const bool isSame = after == before[index] || (before[index] == nullptr && order.isTreatment());
        const bool isException = after != &order && concerns(order, sides_[index]);
        if (isSame && (!isException || lines.size() >= kFewestLinesWithExceptions)) continue;
        order.lines = std::move(lines);
        return;
    }
}

void Sides::splitThinning(std::set<Order>& spread) const {
    for (const Side& side : sides_) {
        const auto whole = std::ranges::find_if(spread, [&](const Order& order) {
            return order.kind == Order::Kind::Thin && !order.station && order.lines == std::vector{side.line};
        });
        if (whole != spread.end())
            spread.insert(
                {.kind = Order::Kind::Thin, .station = side.from, .lines = {side.line}, .count = whole->count});
    }
    std::erase_if(spread, [&](const Order& order) {
        return order.kind == Order::Kind::Thin && !order.station && order.lines.size() == 1 &&
               std::ranges::binary_search(lines_, order.lines.front());
    });
}

void Sides::joinThinning(std::vector<Order>& orders, const std::string& line) const {
    std::set<int> counts;
    int sides = 0;
    for (const Side& side : sides_) {
        if (side.line != line) continue;
        const auto thin = std::ranges::find_if(
            orders, [&](const Order& order) { return order.kind == Order::Kind::Thin && side.owns(order); });
        if (thin == orders.end()) return;
        counts.insert(thin->count);
        ++sides;
    }
    if (sides < 2 || counts.size() > 1) return;
    std::erase_if(orders, [&](const Order& order) {
        return order.kind == Order::Kind::Thin && order.lines == std::vector{line};
    });
    orders.push_back({.kind = Order::Kind::Thin, .lines = {line}, .count = *counts.begin()});
}

Concept Sides::gather(std::vector<Order> orders) const {
    for (const std::string& line : lines_) joinThinning(orders, line);
    std::vector<Order> gathered = joinedByLines(std::move(orders));
    std::ranges::stable_sort(gathered, std::greater(), [](const Order& order) { return order.lines.size(); });
    const auto cancelsLines = [](const Order& order) {
        return order.kind == Order::Kind::Cancel && !order.station && !order.lines.empty();
    };
    for (Order& order : gathered) {
        if (!cancelsLines(order)) generalise(order, gathered);
    }
    // Under an order to turn all trains, a line that can turn nowhere stays out without being named.
    const auto isToAll = [&](Order::Kind kind) {
        return std::ranges::any_of(gathered,
                                   [&](const Order& order) { return order.kind == kind && order.addressesAll(); });
    };
    if (const auto cancel = std::ranges::find_if(gathered, cancelsLines); cancel != gathered.end()) {
        if (isToAll(Order::Kind::Turn) && !isToAll(Order::Kind::Divert))
            std::erase_if(cancel->lines, [&](const std::string& line) { return sideThatCanTurn(line) == nullptr; });
        cancel->lines.empty() ? void(gathered.erase(cancel)) : generalise(*cancel, gathered);
    }
    std::ranges::sort(gathered);
    gathered.erase(std::unique(gathered.begin(), gathered.end()), gathered.end());
    return {std::move(gathered)};
}

}  // namespace turnback::detail
