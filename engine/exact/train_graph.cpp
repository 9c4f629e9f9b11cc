#include "engine/exact/train_graph.h"

#include <algorithm>
#include <set>

#include "engine/exact/conflicts.h"
#include "engine/exact/exact.h"

namespace turnback::detail::exact {
namespace {

using Kind = Arc::Kind;
using Stage = Node::Stage;

/// Adds the train as a vehicle, with fixed arcs up to its arrival at `lastCall`. Returns the node of that arrival.
NodeId addFixedRun(TrainGraph& graph, const Train& train, std::size_t lastCall) {
    const VehicleId vehicle = graph.vehicles.add({&train});
    NodeId at = graph.nodes.add({train.calls[0].departure, Stage::Arrived, vehicle, train.calls[0].station, 0, true});
    for (std::uint32_t call = 0; call < lastCall; ++call) {
        const Call& here = train.calls[call];
        const Call& next = train.calls[call + 1];
        const NodeId ready = graph.nodes.add({here.departure, Stage::Ready, vehicle, here.station, call, true});
        graph.arcs.add({Kind::Stand, at, ready, true});
        at = graph.nodes.add({next.arrival, Stage::Arrived, vehicle, next.station, call + 1, true, here.station, true});
        graph.arcs.add({Kind::Drive, ready, at, true});
    }
    return at;
}

class GraphBuilder {
public:
    GraphBuilder(const Situation& situation, const Freedom& freedom)
        : situation_(situation),
          settings_(situation.settings()),
          freedom_(freedom),
          graph_{&situation, freedom.emergency} {}

    TrainGraph build() && {
        for (const Train& train : situation_.scenario().trains) addTrain(train);
        addEmergencyTrains();
        while (!open_.empty()) {
            const auto [node, id] = *open_.begin();
            open_.erase(open_.begin());
            node.stage == Stage::Arrived ? arrive(id, node) : leave(id, node);
            if (graph_.arcs.size() > kMostArcs) throw ModelTooLarge();
        }
        prune();
        return std::move(graph_);
    }

private:
    static constexpr std::size_t kMostArcs = 1'500'000;
    /// The most planned legs that one detour may bypass.
    static constexpr std::uint32_t kLongestBypass = 4;

    void addTrain(const Train& train) {
        const std::size_t first = situation_.firstOpenCall(train);
        std::vector<std::size_t>& hindered = hindered_[hindered_.add({})];
        for (std::size_t leg = first; leg < train.legCount() && !train.isBus(); ++leg) {
            if (situation_.isDisrupted(situation_.linkOf(train, leg), train.calls[leg].departure))
                hindered.push_back(leg);
        }
        const bool isFree = !hindered.empty() || (freedom_.changesAll && !train.isBus() && first < train.legCount() &&
                                                  train.calls[first].departure <= freedom_.until);
        const NodeId origin = addFixedRun(graph_, train, isFree ? first : train.legCount());
        if (!isFree) return;
        graph_.vehicles[graph_.nodes[origin].vehicle].origin = origin;
        open_.emplace(graph_.nodes[origin], origin);
    }

    void addEmergencyTrains() {
        if (freedom_.emergency.count == 0) return;
        const VehicleId vehicle(graph_.vehicles.size());
        const NodeId origin = graph_.nodes.add({Time(), Stage::Arrived, vehicle});
        graph_.vehicles.add({nullptr, origin});
        for (const StationId station : situation_.network().stations().ids()) {
            if (!situation_.network()[station].yard) continue;
            for (Time time = onGrid(Time(), freedom_.emergency.first); time <= freedom_.until; time += freedom_.step)
                add(Kind::Start, origin, {time, Stage::Ready, vehicle, station}, 0, settings_.extraPenalty);
        }
    }

    /// The first time from `earliest` on that is a whole number of steps after `base`.
    [[nodiscard]] Time onGrid(Time base, Time earliest) const {
        return base +
               freedom_.step * ((std::max(Seconds(0), earliest - base) + freedom_.step - Seconds(1)) / freedom_.step);
    }

    void add(Kind kind, NodeId from, const Node& to, double operatingCost, double deviation) {
        const auto [place, isNew] = open_.try_emplace(to);
        if (isNew) place->second = graph_.nodes.add(to);
        graph_.arcs.add({kind, from, place->second, false, operatingCost, deviation});
    }

    [[nodiscard]] const Train* trainOf(const Node& node) const { return graph_.vehicles[node.vehicle].train; }

    [[nodiscard]] double deviationPerMinuteAt(const Node& node) const {
        if (node.isOnRoute) return 0;
        return trainOf(node) != nullptr ? settings_.rerouteWeight : 1;
    }

    [[nodiscard]] Time latestAt(const Node& node) const {
        const Train* train = trainOf(node);
        if (train == nullptr) return freedom_.until;
        const std::size_t call =
            node.isOnRoute ? node.call : std::min<std::size_t>(node.call + kLongestBypass, train->legCount());
        return train->calls[call].departure + settings_.maxDelay;
    }

    void standUntil(NodeId id, const Node& node, Stage stage, Time time) {
        Node later = node;
        later.stage = stage;
        later.time = time;
        if (time <= latestAt(node))
            add(Kind::Stand, id, later, 0, deviationPerMinuteAt(node) * inMinutes(time - node.time));
    }

    void arrive(NodeId id, const Node& node) {
        const Train* train = trainOf(node);
        const Call* call = node.isOnRoute ? &train->calls[node.call] : nullptr;
        if (call != nullptr && node.time <= call->arrival + settings_.maxDelay) {
            const Seconds cancelled = train->calls.back().arrival - (node.call == 0 ? call->departure : call->arrival);
            const Seconds late = node.call == 0 ? Seconds(0) : std::max(Seconds(0), node.time - call->arrival);
            graph_.arcs.add({Kind::End, id, id, false, 0,
                             settings_.cancelWeight * inMinutes(cancelled) + settings_.delayWeight * inMinutes(late)});
        }
        if (train == nullptr && (!freedom_.emergency.endAtYards || situation_.network()[node.station].yard))
            graph_.arcs.add({Kind::End, id, id});
        if (call != nullptr && node.call == train->legCount()) return;

        Seconds dwell = settings_.minDwell;
        if (call != nullptr)
            dwell = call->stop && node.call > 0 ? std::min(dwell, call->departure - call->arrival) : Seconds(0);
        const Time base = call != nullptr ? call->departure : Time();
        standUntil(id, node, Stage::Ready, onGrid(base, std::max(node.time + dwell, situation_.now())));
        if (node.cameFrom && situation_.network()[node.station].canTurn)
            standUntil(id, node, Stage::Turned,
                       onGrid(base, std::max(node.time + std::max(dwell, settings_.turn), situation_.now())));
    }

    void leave(NodeId id, const Node& node) {
        // An emergency train does not wait before its first leg, since a later start does the same.
        if (node.cameFrom || node.isOnRoute) standUntil(id, node, node.stage, node.time + freedom_.step);
        const Train* train = trainOf(node);
        for (const auto& [station, link] : situation_.network().neighbours(node.station)) {
            if (situation_.openTracks(link, node.time) == 0) continue;
            const bool isPlanned = node.isOnRoute && train->calls[node.call + 1].station == station;
            const bool reverses = station == node.cameFrom && !(isPlanned && node.cameAsPlanned);
            if (reverses == (node.stage == Stage::Turned)) drive(id, node, station, link, isPlanned);
        }
    }

    [[nodiscard]] bool mayLeaveRouteAt(const Node& node) const {
        return freedom_.reroutesAll || std::ranges::any_of(hindered_[node.vehicle], [&](std::size_t leg) {
                   return leg >= node.call && leg < node.call + kLongestBypass;
               });
    }

    void drive(NodeId id, const Node& node, StationId station, LinkId link, bool isPlanned) {
        const Train* train = trainOf(node);
        const Link& line = situation_.network()[link];
        Node next{node.time + line.runningTime,
                  Stage::Arrived,
                  node.vehicle,
                  station,
                  node.call,
                  false,
                  node.station,
                  isPlanned};
        double deviation = inMinutes(line.runningTime);
        if (train != nullptr) {
            const Call& left = train->calls[node.call];
            const auto ahead = std::find_if(train->calls.begin() + node.call + 1, train->calls.end(),
                                            [&](const Call& call) { return call.station == station; });
            next.isOnRoute = ahead != train->calls.end();
            if (next.isOnRoute) next.call = static_cast<std::uint32_t>(ahead - train->calls.begin());
            if (!isPlanned && (!mayLeaveRouteAt(node) || next.call > node.call + kLongestBypass)) return;
            if (isPlanned) next.time = node.time + (ahead->arrival - left.departure);
            deviation = (isPlanned ? 0 : settings_.rerouteWeight * deviation) +
                        (node.isOnRoute ? settings_.delayWeight * inMinutes(node.time - left.departure) : 0);
        }
        add(Kind::Drive, id, next, settings_.costPerKilometre * line.kilometres, deviation);
    }

    void prune() {
        const ArcSet kept = usable(graph_, arcsClearOfFixedTrains(graph_));
        const IdVector<ArcId, Arc> all = std::exchange(graph_.arcs, {});
        for (const ArcId id : all.ids()) {
            if (all[id].isFixed || kept[id]) graph_.arcs.add(all[id]);
        }
    }

    const Situation& situation_;
    const Settings& settings_;
    const Freedom& freedom_;
    TrainGraph graph_;
    IdVector<VehicleId, std::vector<std::size_t>> hindered_;
    /// Nodes whose arcs are yet to be added, the earliest first. No arc leads back in this order.
    std::map<Node, NodeId> open_;
};

}  // namespace

ArcSet usable(const TrainGraph& graph, ArcSet open) {
    IdVector<NodeId, bool> leadsOn(graph.nodes.size());
    for (std::size_t index = open.size(); index-- > 0;) {
        const ArcId id(index);
        const Arc& arc = graph.arcs[id];
        open[id] = open[id] && !arc.isFixed && (arc.kind == Kind::End || leadsOn[arc.to]);
        if (open[id]) leadsOn[arc.from] = true;
    }
    IdVector<NodeId, bool> isReached(graph.nodes.size());
    for (const Vehicle& vehicle : graph.vehicles) {
        if (vehicle.origin) isReached[*vehicle.origin] = true;
    }
    for (const ArcId id : open.ids()) {
        open[id] = open[id] && isReached[graph.arcs[id].from];
        if (open[id]) isReached[graph.arcs[id].to] = true;
    }
    return open;
}

TrainGraph reschedulingGraph(const Situation& situation, const Freedom& freedom) {
    return GraphBuilder(situation, freedom).build();
}

TrainGraph graphOf(const Situation& situation, const Timetable& timetable) {
    TrainGraph graph{&situation};
    for (const Train* train : timetable) addFixedRun(graph, *train, train->legCount());
    return graph;
}

}  // namespace turnback::detail::exact
