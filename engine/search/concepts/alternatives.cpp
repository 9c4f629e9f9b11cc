#include "engine/search/concepts/alternatives.h"

#include "engine/evaluation/uncertain_end.h"
#include "engine/orders/expansion.h"

namespace turnback::detail {
namespace {

/// The other stations at which the order's busiest side could turn, the nearest to its own first.
std::vector<StationId> otherTurningStations(const Situation& situation, const Sides& sides, const Order& order) {
    constexpr std::size_t kMostStations = 4;
    for (const Side& side : sides.all()) {
        const auto isAddressed = [&](TrainId id) {
            return addressOf(situation, order, situation.scenario().trains[id]) != Address::None;
        };
        if (!side.stations.contains(*order.station) || std::ranges::none_of(side.trains, isAddressed)) continue;
        const std::vector<StationId>& all = side.turningStations;
        const auto own = std::ranges::find(all, *order.station);
        std::vector<StationId> others = all;
        std::erase(others, *order.station);
        std::ranges::stable_sort(others, {}, [&](StationId station) {
            return std::abs(std::ranges::find(all, station) - (own != all.end() ? own : all.begin()));
        });
        others.resize(std::min(others.size(), kMostStations));
        return others;
    }
    return {};
}

/// One step more and one step fewer than the order's count, as far as those can be ordered.
std::vector<int> otherCounts(const Situation& situation, const Order& order) {
    const bool isBus = order.kind == Order::Kind::Bus;
    const int step = isBus ? std::max(2, order.count / 4 * 2) : 1;
    const int more = isBus ? std::min(order.count + step, situation.settings().buses) : order.count + 1;
    std::vector<int> counts;
    if (order.count > 0 && more > order.count) counts.push_back(more);
    if (order.count - step >= (order.kind == Order::Kind::Thin ? 2 : 1)) counts.push_back(order.count - step);
    return counts;
}

}  // namespace

std::vector<Order> alternativesTo(const Situation& situation, const Sides& sides, const Order& order) {
    using enum Order::Kind;
    std::vector<Order> others;
    const auto another = [&]() -> Order& { return others.emplace_back(order); };
    if (order.isTreatment() && order.station) {
        for (const StationId station : otherTurningStations(situation, sides, order)) {
            another().station = station;
            if (order.kind == Cancel) others.back().kind = Turn;
        }
        if (order.kind != Cancel) {
            another().kind = Cancel;
            others.back().span.reset();
        }
    }
    if ((order.kind == Wait || order.kind == Drop) && order.span) {
        another().span = *order.span + minutes(*order.span < minutes(15) ? 5 : 15);
        if (order.span > minutes(5)) another().span = *order.span - minutes(*order.span <= minutes(20) ? 5 : 15);
    }
    if (order.kind == Divert || order.kind == Bus) another().stops = !order.stops;
    for (const int count : otherCounts(situation, order)) another().count = count;
    return others;
}

Concept replaced(Concept orders, std::size_t position, const std::optional<Order>& order) {
    const auto place = orders.orders.erase(orders.orders.begin() + static_cast<std::ptrdiff_t>(position));
    if (order) orders.orders.insert(place, *order);
    return orders;
}

std::vector<Variant> variantsOf(Reporter& reporter, const Concept& orders, std::size_t position) {
    const Situation& situation = reporter.situation();
    std::vector<std::optional<Order>> options{std::nullopt};
    for (Order& other : alternativesTo(situation, Sides(situation), orders.orders.at(position)))
        options.emplace_back(std::move(other));
    Expander expander(situation);
    std::vector<Variant> variants;
    for (const std::optional<Order>& option : options) {
        const Expansion expansion = expander.expand(replaced(orders, position, option));
        if (!option || std::ranges::count(expansion.idleOrders, position) == 0)
            variants.push_back({option, reporter.score(expansion.plan), expansion.isThinned});
    }
    return variants;
}

std::vector<OtherEnd> outlookOf(Reporter& reporter, const Concept& orders) {
    std::vector<PossibleEnd> ends = possibleEndsOf(reporter.situation());
    for (const int moved : {-30, 60}) {
        if (ends.size() < 2)
            ends.push_back({std::make_shared<Situation>(withEndsMoved(reporter.situation(), minutes(moved)))});
    }
    std::vector<OtherEnd> outlook;
    for (const auto& [situation, likelihood] : ends) {
        const auto [passengerCost, operatingCost, deviation] =
            reporter.score(Expander(*situation).expand(orders).plan).objectives;
        outlook.push_back({situation->allClear(), likelihood, passengerCost, operatingCost, deviation});
    }
    return outlook;
}

}  // namespace turnback::detail
