#pragma once

#include <set>

#include "engine/dispatch/approaches.h"

namespace turnback::detail {

/// One line on one side of a gap.
struct Side : Approach {
    /// Every station that its trains come by before the gap.
    std::set<StationId> stations;

    /// Whether an order for a single line is about this side and no other.
    [[nodiscard]] bool owns(const Order& order) const {
        return order.lines.size() == 1 && order.lines.front() == line && order.station &&
               stations.contains(*order.station);
    }
    [[nodiscard]] Order order(Order::Kind kind, StationId station) const {
        return {.kind = kind, .station = station, .lines = {line}};
    }
};

/// The search works on orders for one line at a time, which it spreads out of a concept and gathers into one again.
class Sides {
public:
    explicit Sides(const Situation& situation);

    /// The busiest come first.
    [[nodiscard]] const std::vector<Side>& all() const { return sides_; }
    [[nodiscard]] const std::vector<std::string>& lines() const { return lines_; }

    /// Gives each line its own copy of the orders that decide for it. An order for all trains to wait, to share a track
    /// or to stop stays as it is.
    [[nodiscard]] std::vector<Order> spread(const Concept& orders) const;
    /// Joins the orders that differ only in their lines, addresses them to all trains where that means the same, and
    /// sorts them.
    [[nodiscard]] Concept gather(std::vector<Order> orders) const;

private:
    [[nodiscard]] bool concerns(const Order& order, const Side& side) const;
    [[nodiscard]] bool meansAllTrains(const Order& order, const std::vector<Order>& all) const;

    const Situation& situation_;
    std::vector<Side> sides_;
    std::vector<std::string> lines_;
};

}  // namespace turnback::detail
