#pragma once

#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// How narrowly an order addresses a train. Of two orders that apply to it, the narrower decides.
enum class Address : std::uint8_t { None, AllTrains, Pool, Line, Train };

Address addressOf(const Situation& situation, const Order& order, const Train& train);

/// A concept's orders during one expansion. It notes which of them have been put to use.
class OrderBook {
public:
    OrderBook(const Situation& situation, const Concept& orders)
        : situation_(situation), orders_(orders.orders), isFollowed_(orders_.size()) {}

    [[nodiscard]] std::span<const Order> all() const { return orders_; }
    /// The narrowest order of this kind for the train that also suits; null if there is none.
    template <class Suits>
    [[nodiscard]] const Order* find(Order::Kind kind, const Train& train, Suits suits) const {
        const Order* best = nullptr;
        Address narrowest = Address::None;
        for (const Order& order : orders_) {
            const Address address = order.kind == kind ? addressOf(situation_, order, train) : Address::None;
            if (address <= narrowest || !suits(order)) continue;
            best = &order;
            narrowest = address;
        }
        return best;
    }
    [[nodiscard]] const Order* find(Order::Kind kind, const Train& train) const {
        return find(kind, train, [](const Order&) { return true; });
    }
    [[nodiscard]] bool bans(std::string_view measure) const;

    void follow(const Order& order) { isFollowed_[static_cast<std::size_t>(&order - orders_.data())] = true; }
    /// The positions of the orders that nothing has followed.
    [[nodiscard]] std::vector<std::size_t> idleOrders() const;

private:
    const Situation& situation_;
    std::span<const Order> orders_;
    std::vector<bool> isFollowed_;
};

}  // namespace turnback::detail
