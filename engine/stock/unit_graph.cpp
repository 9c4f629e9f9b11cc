#include "engine/stock/unit_graph.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

namespace turnback::detail::stock {
namespace {

constexpr double kClosed = std::numeric_limits<double>::infinity();

StationId stationOf(const Problem& problem, SlotId slot) {
    return problem.yards[problem.slots[slot].yard].station;
}

bool isLateOrAstray(const Problem& problem, const UnitRestriction& restriction, const Step& step) {
    if (step.trip) return restriction.due && problem.trips[*step.trip].end().arrival > *restriction.due;
    return step.kind == Step::Kind::Finish && restriction.workshop &&
           stationOf(problem, step.slot) != *restriction.workshop;
}

/// How far the unit may still run, if it has a limit. A metre is added, so that rounding in a sum cannot break the
/// limit.
std::optional<double> kilometresLeftTo(const Unit& unit) {
    const std::optional<int> most = unit.restriction->mostKilometres;
    return most ? std::optional(*most - unit.kilometres + 0.001) : std::nullopt;
}

}  // namespace

UnitGraph::UnitGraph(const Problem& problem, TypeId type) : problem_(problem), tellsPlaces_(false) {
    build(type, nullptr);
}

UnitGraph::UnitGraph(const Problem& problem, const Unit& unit, const Choice* only)
    : problem_(problem), tellsPlaces_(true) {
    build(unit.type, only);
}

void UnitGraph::build(TypeId type, const Choice* only) {
    nodeAt({Time::max(), false, 0, 0, 0});
    for (const SlotId slot : problem_.slots.ids()) {
        const bool isLast = slot == problem_.yards[problem_.slots[slot].yard].last;
        steps_.push_back({isLast ? Step::Kind::Finish : Step::Kind::Wait, nodeAt(keyOf(slot)),
                          isLast ? kEndOfDay : nodeAt(keyOf(SlotId(slot.index() + 1))), slot});
    }
    for (const ConnectionId id : problem_.connections.ids()) {
        for (std::size_t transition = 0; transition < problem_.connections[id].transitions.size(); ++transition) {
            if (only == nullptr || (*only)[id] == transition) addSteps(id, transition, type);
        }
    }
    std::ranges::stable_sort(steps_, std::greater(),
                             [&](const Step& step) { return std::tie(nodes_[step.from], step.to); });
    if (tellsPlaces_) return;
    const auto isSame = [](const Step& a, const Step& b) { return a.from == b.from && a.to == b.to; };
    steps_.erase(std::unique(steps_.begin(), steps_.end(), isSame), steps_.end());
}

void UnitGraph::addSteps(ConnectionId id, std::size_t transition, TypeId type) {
    const Connection& connection = problem_.connections[id];
    const Transition& change = connection.transitions[transition];
    const std::vector<Berth> berths = problem_.berthsOf(connection, change);
    for (std::size_t index = 0; index < berths.size(); ++index) {
        const auto& [itsType, before, after] = berths[index];
        if (itsType != type) continue;
        const Step::Kind onBoard = after ? Step::Kind::Stay : Step::Kind::Leave;
        steps_.push_back(
            {.kind = before ? onBoard : Step::Kind::Join,
             .from = nodeAt(before ? keyOf(connection.in.value(), change.from, *before) : keyOf(connection.takesFrom)),
             .to = nodeAt(after ? keyOf(connection.out.value(), change.to, *after) : keyOf(connection.leavesTo)),
             .connection = id,
             .trip = after ? connection.out : std::nullopt,
             .transition = static_cast<std::uint16_t>(transition),
             .berth = static_cast<std::uint8_t>(index),
             .position = static_cast<std::uint8_t>(after.value_or(0))});
    }
}

UnitGraph::Key UnitGraph::keyOf(TripId trip, std::size_t option, std::size_t position) const {
    return {problem_.trips[trip].start().departure, true, trip.index(), tellsPlaces_ ? option : 0,
            tellsPlaces_ ? position : 0};
}

NodeId UnitGraph::nodeAt(const Key& key) {
    const auto [place, isNew] = numbers_.try_emplace(key);
    return isNew ? place->second = nodes_.add(key) : place->second;
}

NodeId UnitGraph::startOf(const Unit& unit) const {
    return numbers_.at(unit.trip ? keyOf(*unit.trip, 0, unit.position) : keyOf(unit.slot));
}

CheapestRoutes::CheapestRoutes(const Problem& problem, const UnitGraph& graph, const StepCost& cost,
                               std::optional<double> mostKilometres)
    : labels_(graph.nodeCount()) {
    labels_[UnitGraph::kEndOfDay].emplace_back();
    const auto beats = [](const Label& a, const Label& b) { return a.cost <= b.cost && a.kilometres <= b.kilometres; };
    for (const Step& step : graph.steps()) {
        const double price = labels_[step.to].empty() ? kClosed : cost(step);
        if (price == kClosed) continue;
        const double kilometres = mostKilometres && step.trip ? problem.trips[*step.trip].kilometres : 0;
        std::vector<Label>& here = labels_[step.from];
        for (std::size_t next = 0; next < labels_[step.to].size(); ++next) {
            const Label& onward = labels_[step.to][next];
            const Label label{onward.cost + price, onward.kilometres + kilometres, &step, next};
            if (label.kilometres > mostKilometres.value_or(0) ||
                std::ranges::any_of(here, [&](const Label& other) { return beats(other, label); }))
                continue;
            std::erase_if(here, [&](const Label& other) { return beats(label, other); });
            here.push_back(label);
        }
    }
}

std::optional<Route> CheapestRoutes::from(NodeId start) const {
    if (labels_[start].empty()) return std::nullopt;
    Route route;
    for (const Label* label = &*std::ranges::min_element(labels_[start], {}, &Label::cost); label->step != nullptr;
         label = &labels_[label->step->to][label->next])
        route.push_back(*label->step);
    return route;
}

bool breaksRestriction(const Problem& problem, const Unit& unit, const Route& route) {
    if (unit.restriction == nullptr) return false;
    double kilometres = 0;
    for (const Step& step : route) {
        if (isLateOrAstray(problem, *unit.restriction, step)) return true;
        kilometres += step.trip ? problem.trips[*step.trip].kilometres : 0;
    }
    return kilometres > kilometresLeftTo(unit).value_or(kClosed) ||
           (unit.restriction->due && unit.arrival > unit.restriction->due);
}

std::optional<Route> cheapestRouteOf(const Problem& problem, const Unit& unit, const UnitGraph& graph,
                                     const StepCost& cost) {
    const auto costOf = [&](const std::optional<Route>& route) {
        if (!route) return kClosed;
        double sum = breaksRestriction(problem, unit, *route) ? problem.penalties.brokenRestriction : 0;
        for (const Step& step : *route) sum += cost(step);
        return sum;
    };
    const StepCost obeying = [&](const Step& step) {
        return isLateOrAstray(problem, *unit.restriction, step) ? kClosed : cost(step);
    };
    const NodeId start = graph.startOf(unit);
    std::optional<Route> free = CheapestRoutes(problem, graph, cost).from(start);
    if (!free || !breaksRestriction(problem, unit, *free)) return free;
    std::optional<Route> bound = CheapestRoutes(problem, graph, obeying, kilometresLeftTo(unit)).from(start);
    return costOf(bound) <= costOf(free) ? bound : free;
}

std::vector<Boarding> boardingsOn(const Route& route) {
    std::vector<Boarding> boardings;
    for (const Step& step : route) {
        if (step.kind == Step::Kind::Join) boardings.push_back({step.connection, step.berth});
    }
    return boardings;
}

std::map<std::size_t, Route> routeUnits(const Problem& problem, Solution& solution, bool othersToo) {
    std::vector<std::size_t> order(problem.units.size());
    std::iota(order.begin(), order.end(), 0);
    const auto others = std::stable_partition(
        order.begin(), order.end(), [&](std::size_t unit) { return problem.units[unit].restriction != nullptr; });
    if (!othersToo) order.erase(others, order.end());
    SlotTable<int> stock = problem.stockUnder(solution.choice);
    std::set<Boarding> taken;
    std::map<TypeId, UnitGraph> graphs;
    std::map<std::size_t, Route> routes;
    for (const std::size_t number : order) {
        const Unit& unit = problem.units[number];
        const UnitGraph& graph = graphs.try_emplace(unit.type, problem, unit, &solution.choice).first->second;
        const StepCost cost = [&](const Step& step) {
            const bool isOpen =
                step.isInYard() ? stock[step.slot][unit.type] > 0 : !taken.contains({step.connection, step.berth});
            return isOpen ? 0 : kClosed;
        };
        // As many units leave a node as reach it, so there is always some way on.
        routes[number] = cheapestRouteOf(problem, unit, graph, cost).value();
        for (const Step& step : routes[number]) {
            if (step.isInYard()) --stock[step.slot][unit.type];
            if (!step.isInYard()) taken.insert({step.connection, step.berth});
        }
        solution.boardings[number] = boardingsOn(routes[number]);
    }
    return routes;
}

Solution withRestrictions(const Problem& problem, Solution solution) {
    solution.objective = problem.costOf(solution.choice);
    for (const auto& [unit, route] : routeUnits(problem, solution, false)) {
        if (breaksRestriction(problem, problem.units[unit], route))
            solution.objective += problem.penalties.brokenRestriction;
    }
    return solution;
}

}  // namespace turnback::detail::stock
