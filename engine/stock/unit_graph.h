#pragma once

#include "engine/stock/solution.h"

namespace turnback::detail::stock {

using NodeId = Id<struct NodeTag>;

/// One step of a unit's day.
struct Step {
    /// A unit waits in a yard or finishes its day there, joins a train from the yard, stays on for the next trip, or
    /// leaves for the yard.
    enum class Kind : std::uint8_t { Wait, Finish, Join, Stay, Leave };

    Kind kind = Kind::Wait;
    NodeId from;
    NodeId to;
    /// The slot that the unit waits beyond or finishes in. It is used only by `Wait` and `Finish`.
    SlotId slot;
    ConnectionId connection;
    /// The trip that the step leads into. Unset if it leads into a yard or ends the day.
    std::optional<TripId> trip;
    /// The transition, the unit's berth in it, and its position in the next trip. They are meaningful only in the graph
    /// of a particular unit.
    std::uint16_t transition = 0;
    std::uint8_t berth = 0;
    std::uint8_t position = 0;

    [[nodiscard]] bool isInYard() const { return kind == Kind::Wait || kind == Kind::Finish; }
};

using Route = std::vector<Step>;
/// What a step costs. It is infinite for a step that cannot be taken.
using StepCost = std::function<double(const Step&)>;

/// The acyclic graph of the routes through the day that are open to units of one type (Haahr et al. 2015, section 3.2).
/// The path model's pricing problem is a shortest path in it.
class UnitGraph {
public:
    /// The graph for units that can stand in for each other. It has a node for each trip and each slot.
    UnitGraph(const Problem& problem, TypeId type);
    /// The graph for a particular unit. It has a node for each position in each composition of a trip, since the
    /// position decides where the unit can come off. Unless `only` is null, it has just that choice's transitions.
    UnitGraph(const Problem& problem, const Unit& unit, const Choice* only);

    [[nodiscard]] NodeId startOf(const Unit& unit) const;
    [[nodiscard]] std::size_t nodeCount() const { return nodes_.size(); }
    /// A node's steps come after all those of the nodes that they lead to.
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

    static constexpr NodeId kEndOfDay{0};

private:
    /// Identifies a node: its time, whether it is a trip rather than a slot, its index, and for a trip the option and
    /// the position.
    using Key = std::tuple<Time, bool, std::size_t, std::size_t, std::size_t>;

    void build(TypeId type, const Choice* only);
    void addSteps(ConnectionId id, std::size_t transition, TypeId type);
    [[nodiscard]] Key keyOf(SlotId slot) const { return {problem_.slots[slot].time, false, slot.index(), 0, 0}; }
    [[nodiscard]] Key keyOf(TripId trip, std::size_t option, std::size_t position) const;
    NodeId nodeAt(const Key& key);

    const Problem& problem_;
    bool tellsPlaces_;
    std::map<Key, NodeId> numbers_;
    IdVector<NodeId, Key> nodes_;
    std::vector<Step> steps_;
};

/// The cheapest routes from every node to the end of the day, within a distance if one is given.
class CheapestRoutes {
public:
    CheapestRoutes(const Problem& problem, const UnitGraph& graph, const StepCost& cost,
                   std::optional<double> mostKilometres = {});

    [[nodiscard]] std::optional<Route> from(NodeId start) const;

private:
    struct Label {
        double cost = 0;
        double kilometres = 0;
        const Step* step = nullptr;
        std::size_t next = 0;
    };

    /// For each node, the ways on from it that no other beats in both cost and distance.
    IdVector<NodeId, std::vector<Label>> labels_;
};

bool breaksRestriction(const Problem& problem, const Unit& unit, const Route& route);
/// The unit's cheapest route, counting the penalty if it breaks the unit's restriction. Unset if there is no route.
std::optional<Route> cheapestRouteOf(const Problem& problem, const Unit& unit, const UnitGraph& graph,
                                     const StepCost& cost);
std::vector<Boarding> boardingsOn(const Route& route);

/// Routes the restricted units one after another, each as well as the solution's compositions and the units before it
/// allow, and then the others if `othersToo` is set. It records their boardings in the solution, and returns the routes
/// by the units' places in the problem.
std::map<std::size_t, Route> routeUnits(const Problem& problem, Solution& solution, bool othersToo);

/// Routes the restricted units, and adds the penalties for the restrictions that they break to the objective.
Solution withRestrictions(const Problem& problem, Solution solution);

}  // namespace turnback::detail::stock
