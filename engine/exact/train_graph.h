#pragma once

#include "engine/model/situation.h"

/// The integer program of Binder (2017), chapter 3, held to the rules that every plan obeys.
namespace turnback::detail::exact {

using VehicleId = Id<struct VehicleTag>;
using NodeId = Id<struct NodeTag>;
using ArcId = Id<struct ArcTag>;
/// Some of a graph's arcs.
using ArcSet = IdVector<ArcId, bool>;

/// A train at a station at a time. A node names no platform, since the rules only count platforms; that spares the
/// program symmetric solutions.
struct Node {
    /// A train is `Ready` to run on once it has dwelt. It is `Turned` once it has stood for the turning time, and then
    /// leaves by the link that it came on.
    enum class Stage : std::uint8_t { Arrived, Ready, Turned };

    Time time;
    Stage stage = Stage::Arrived;
    VehicleId vehicle;
    StationId station;
    /// The number of this call in the planned train. On a detour, it is that of the call at which the train left its
    /// route.
    std::uint32_t call = 0;
    bool isOnRoute = false;
    /// The station before, if any. It tells a reversal, and keeps emergency trains from different links in separate
    /// nodes, so that passengers cannot slip from one into another.
    std::optional<StationId> cameFrom;
    bool cameAsPlanned = false;

    auto operator<=>(const Node&) const = default;
};

struct Arc {
    enum class Kind : std::uint8_t { Start, Drive, Stand, End };

    Kind kind = Kind::Drive;
    NodeId from;
    /// An `End` arc leads nowhere, and has the same node here as in `from`.
    NodeId to;
    /// A fixed arc is run whatever is decided, so it has no column in the program.
    bool isFixed = false;
    double operatingCost = 0;
    double deviation = 0;
};

/// A train of the timetable, or all the emergency trains together.
struct Vehicle {
    /// Null for the emergency trains.
    const Train* train = nullptr;
    /// The node at which its choices begin. Unset if its whole run is fixed.
    std::optional<NodeId> origin;
};

struct EmergencyTrains {
    int count = 0;
    int fromEachYard = 0;
    int capacity = 0;
    /// The earliest time at which one may start.
    Time first;
    bool endAtYards = false;
};

/// What the model is free to decide.
struct Freedom {
    Seconds step = minutes(5);
    /// No emergency train leaves after this time. A planned train whose next departure is later runs as planned, unless
    /// it meets a disruption.
    Time until;
    /// Whether trains that meet no disruption may change too.
    bool changesAll = true;
    bool reroutesAll = false;
    EmergencyTrains emergency;
};

/// The rescheduling graph (Binder 2017, Algorithm 1): a time-expanded network in which each train takes one path. A
/// planned train leaves its calls a whole number of steps late, and all other departures are at whole steps of the
/// clock. Arcs that lead nowhere or conflict with a fixed train are left out.
struct TrainGraph {
    const Situation* situation = nullptr;
    EmergencyTrains emergency;
    IdVector<VehicleId, Vehicle> vehicles;
    IdVector<NodeId, Node> nodes;
    /// The arcs are in topological order: each comes before those that leave the node that it leads to.
    IdVector<ArcId, Arc> arcs;

    [[nodiscard]] const Train* trainAt(NodeId node) const { return vehicles[nodes[node].vehicle].train; }
    /// The planned call at the node. Null on a detour, and for an emergency train.
    [[nodiscard]] const Call* callAt(NodeId node) const {
        return nodes[node].isOnRoute ? &trainAt(node)->calls[nodes[node].call] : nullptr;
    }
    [[nodiscard]] int capacityOn(const Arc& drive) const {
        const Train* train = trainAt(drive.from);
        return train != nullptr ? train->capacityOn(nodes[drive.from].call) : emergency.capacity;
    }
};

/// Throws `ModelTooLarge`. The situation must outlive the graph, and have no plan in force.
TrainGraph reschedulingGraph(const Situation& situation, const Freedom& freedom);
/// The graph of a given timetable, in which every arc is fixed. The situation and the trains must outlive it.
TrainGraph graphOf(const Situation& situation, const Timetable& timetable);

/// Narrows `open` to the arcs that are not fixed, and lie on a path of open arcs from a train's origin to an end.
ArcSet usable(const TrainGraph& graph, ArcSet open);

/// The plan in which the trains take the chosen arcs.
Plan planOf(const TrainGraph& graph, const ArcSet& chosen);
/// The emergency trains that take the chosen arcs, by departure. They have no names or lines yet.
std::vector<Train> emergencyTrainsOn(const TrainGraph& graph, const ArcSet& chosen);

}  // namespace turnback::detail::exact
