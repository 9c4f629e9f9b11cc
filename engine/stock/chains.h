#pragma once

#include "engine/stock/problem.h"

namespace turnback::detail::stock {

/// The costs of each chain of trips when yards sell and buy units at fixed prices. The chains then no longer compete
/// for units, so the best transitions of each are a shortest path. This is the Composition Model's pricing problem.
class ChainCosts {
public:
    ChainCosts(const Problem& problem, Prices prices);
    /// Takes all prices to be 0.
    explicit ChainCosts(const Problem& problem) : ChainCosts(problem, {problem.slotTable(0.0)}) {}

    /// The cost of the chain from this connection to its end, if it takes this transition and the best ones after it.
    [[nodiscard]] double costFrom(ConnectionId connection, const Transition& transition) const;
    /// By how much the best way through this transition is dearer than its chain's best.
    [[nodiscard]] double regretOf(ConnectionId connection, const Transition& transition) const;
    /// The least cost of the chain that begins with this connection.
    [[nodiscard]] double leastCost(ConnectionId first) const { return toEnd_[first].front(); }
    /// Every chain's shortest path. Together they may take more units from a yard than it has.
    [[nodiscard]] Choice cheapest() const;

private:
    [[nodiscard]] double ownCost(const Connection& connection, const Transition& transition) const;

    const Problem& problem_;
    Prices prices_;
    /// The least costs from the chain's start to a connection and from there to its end, for each option of the
    /// arriving trip. `fromStart_` has the chain's least cost taken off, so that the two add up to a regret.
    IdVector<ConnectionId, std::vector<double>> fromStart_;
    IdVector<ConnectionId, std::vector<double>> toEnd_;
};

/// Goes through the day in order of time, and takes at each connection the transition that is best for its chain among
/// those for which the yard has the units.
Choice greedyChoice(const Problem& problem, const ChainCosts& costs);

}  // namespace turnback::detail::stock
