#include "engine/stock/chains.h"

#include <algorithm>
#include <limits>
#include <set>

namespace turnback::detail::stock {
namespace {

constexpr double kNoWay = std::numeric_limits<double>::infinity();

ConnectionId following(ConnectionId connection) {
    return ConnectionId(connection.index() + 1);
}

std::size_t arrivingOption(const Problem& problem, const Choice& choice, ConnectionId id) {
    const std::optional<TripId> in = problem.connections[id].in;
    return in ? problem.optionOf(choice, *in) : 0;
}

template <class Filter>
std::size_t bestTransition(const Problem& problem, const ChainCosts& costs, const Choice& choice, ConnectionId id,
                           const Filter& isOpen) {
    const std::size_t from = arrivingOption(problem, choice, id);
    const std::vector<Transition>& transitions = problem.connections[id].transitions;
    std::size_t best = 0;
    double least = kNoWay;
    for (std::size_t index = 0; index < transitions.size(); ++index) {
        if (transitions[index].from != from) continue;
        const double cost = costs.costFrom(id, transitions[index]);
        if (cost >= least || !isOpen(transitions[index])) continue;
        least = cost;
        best = index;
    }
    return best;
}

/// Counts what has been put into each slot and taken from it so far. Units must be taken in order of time.
class Ledger {
public:
    explicit Ledger(const Problem& problem) : problem_(problem) {
        for (const Slot& slot : problem.slots) changes_.add(slot.supply);
    }

    [[nodiscard]] bool has(SlotId slot, const std::vector<TypeId>& units) const {
        const Yard& yard = problem_.yards[problem_.slots[slot].yard];
        return std::ranges::all_of(units, [&](TypeId type) {
            int stock = 0;
            for (std::size_t earlier = yard.first.index(); earlier <= slot.index(); ++earlier)
                stock += changes_[SlotId(earlier)][type];
            return yard.price[type] || stock >= std::ranges::count(units, type);
        });
    }

    void book(const Connection& connection, const Transition& transition) {
        for (const TypeId type : problem_.rules[transition.moved].units)
            transition.couples ? --changes_[connection.takesFrom][type] : ++changes_[connection.leavesTo][type];
    }

private:
    const Problem& problem_;
    SlotTable<int> changes_;
};

}  // namespace

ChainCosts::ChainCosts(const Problem& problem, Prices prices) : problem_(problem), prices_(std::move(prices)) {
    for (const Connection& connection : problem.connections)
        toEnd_.add(std::vector(problem.optionCount(connection.in), kNoWay));
    fromStart_ = toEnd_;
    for (std::size_t index = problem.connections.size(); index-- > 0;) {
        const ConnectionId id(index);
        for (const Transition& transition : problem.connections[id].transitions)
            toEnd_[id][transition.from] = std::min(toEnd_[id][transition.from], costFrom(id, transition));
    }
    for (const ConnectionId id : problem.connections.ids()) {
        const Connection& connection = problem.connections[id];
        if (!connection.in) fromStart_[id].front() = -leastCost(id);
        if (!connection.out) continue;
        for (const Transition& transition : connection.transitions) {
            double& next = fromStart_[following(id)][transition.to];
            next = std::min(next, fromStart_[id][transition.from] + ownCost(connection, transition));
        }
    }
}

double ChainCosts::ownCost(const Connection& connection, const Transition& transition) const {
    double cost =
        problem_.costOf(connection, transition) - (problem_.leadsToNoUnit(connection, transition) ? prices_.rebate : 0);
    for (const TypeId type : problem_.rules[transition.moved].units)
        cost +=
            transition.couples ? prices_.units[connection.takesFrom][type] : -prices_.units[connection.leavesTo][type];
    return cost;
}

double ChainCosts::costFrom(ConnectionId connection, const Transition& transition) const {
    const Connection& here = problem_.connections[connection];
    return ownCost(here, transition) + (here.out ? toEnd_[following(connection)][transition.to] : 0);
}

double ChainCosts::regretOf(ConnectionId connection, const Transition& transition) const {
    return fromStart_[connection][transition.from] + costFrom(connection, transition);
}

Choice ChainCosts::cheapest() const {
    Choice choice(problem_.connections.size());
    for (const ConnectionId id : choice.ids())
        choice[id] = bestTransition(problem_, *this, choice, id, [](const Transition& /*any*/) { return true; });
    return choice;
}

Choice greedyChoice(const Problem& problem, const ChainCosts& costs) {
    // Units come off as a train arrives, but are fetched only as the next one leaves.
    std::set<std::tuple<Time, bool, ConnectionId>> agenda;
    for (const Trip& trip : problem.trips) {
        agenda.emplace(trip.start().departure, true, trip.entry);
        agenda.emplace(trip.end().arrival, false, trip.exit);
    }
    Ledger ledger(problem);
    Choice choice(problem.connections.size());
    std::set<ConnectionId> decided;
    for (const auto& [time, isDeparture, id] : agenda) {
        if (decided.contains(id)) continue;
        const Connection& connection = problem.connections[id];
        const bool mayFetch = isDeparture;
        choice[id] = bestTransition(problem, costs, choice, id, [&](const Transition& transition) {
            return !mayFetch || !transition.couples ||
                   ledger.has(connection.takesFrom, problem.rules[transition.moved].units);
        });
        const Transition& transition = connection.transitions[choice[id]];
        if (transition.couples && !mayFetch) continue;
        ledger.book(connection, transition);
        decided.insert(id);
    }
    return choice;
}

}  // namespace turnback::detail::stock
