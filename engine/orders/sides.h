#pragma once

#include <map>
#include <set>

#include "engine/dispatch/approaches.h"

namespace turnback::detail {

/// One line on one side of a gap.
struct Side : Approach {
    /// Every station that its trains come by before the gap, and how many links from the gap it is.
    std::map<StationId, int> stations;

    /// Whether an order for a single line is about this side and no other.
    [[nodiscard]] bool owns(const Order& order) const {
        return order.lines.size() == 1 && order.lines.front() == line && order.station &&
               stations.contains(*order.station);
    }
    [[nodiscard]] Order order(Order::Kind kind, StationId station) const {
        return {.kind = kind, .station = station, .lines = {line}};
    }
};

/// Makes one order of those that differ only in their lines, and sorts them.
std::vector<Order> joinedByLines(std::vector<Order> orders);
/// Takes out the orders for this one line that say what it does at the gap.
void forgetLine(std::vector<Order>& orders, const std::string& line);

/// The search and the dispatcher change the orders for one line at a time. This spreads such orders out of a concept,
/// and gathers them into one again.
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
    /// Of the orders that compete with `like`, the one that decides for the side; null if none concerns it.
    [[nodiscard]] const Order* decisionFor(const Side& side, const Order& like, const std::vector<Order>& all) const;
    /// Addresses one of `all` to all trains, if no side is decided otherwise for it.
    void generalise(Order& order, const std::vector<Order>& all) const;
    /// The search thins each side by itself, whereas staff want one order for a line that is thinned alike on all.
    void splitThinning(std::set<Order>& spread) const;
    void joinThinning(std::vector<Order>& orders, const std::string& line) const;
    /// The busiest side on which the line can turn; null if there is none.
    [[nodiscard]] const Side* sideThatCanTurn(const std::string& line) const;

    const Situation& situation_;
    std::vector<Side> sides_;
    std::vector<std::string> lines_;
};

}  // namespace turnback::detail
