#include "engine/orders/order_book.h"

namespace turnback::detail {

Address addressOf(const Situation& situation, const Order& order, const Train& train) {
    if (!order.train.empty())
        return train.original && situation.originalOf(train).name == order.train ? Address::Train : Address::None;
    if (!order.lines.empty())
        return std::ranges::find(order.lines, train.line) != order.lines.end() ? Address::Line : Address::None;
    if (!order.pool.empty())
        return situation.pools().nameOf(situation.pools().of(train)) == order.pool ? Address::Pool : Address::None;
    return Address::AllTrains;
}

bool OrderBook::bans(std::string_view measure) const {
    return std::ranges::any_of(
        orders_, [&](const Order& order) { return order.kind == Order::Kind::Ban && order.measure == measure; });
}

std::vector<std::size_t> OrderBook::idleOrders() const {
    std::vector<std::size_t> idle;
    for (std::size_t index = 0; index < orders_.size(); ++index) {
        if (!isFollowed_[index] && orders_[index].kind != Order::Kind::Ban) idle.push_back(index);
    }
    return idle;
}

}  // namespace turnback::detail
