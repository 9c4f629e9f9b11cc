#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/exact/train_graph.h"
#include "engine/rules/units.h"

namespace turnback::detail::exact {
namespace {

using Onward = std::multimap<NodeId, const Arc*>;

Onward onwardArcs(const TrainGraph& graph, const ArcSet& chosen) {
    Onward onward;
    for (const ArcId id : chosen.ids()) {
        if (chosen[id] && !graph.arcs[id].isFixed) onward.emplace(graph.arcs[id].from, &graph.arcs[id]);
    }
    return onward;
}

/// Follows the chosen arcs from the node `at` to an end, adds their calls to the train, and removes them from `onward`.
/// The train's last call so far must be the one at that node.
void runOn(const TrainGraph& graph, Onward& onward, NodeId at, Train& train) {
    while (true) {
        const Arc& arc = *onward.extract(at).mapped();
        if (arc.kind == Arc::Kind::End) break;
        at = arc.to;
        if (arc.kind != Arc::Kind::Drive) continue;
        const Node& node = graph.nodes[at];
        train.calls.back().departure = graph.nodes[arc.from].time;
        if (!node.cameAsPlanned) train.calls.back().track = 0;
        train.calls.push_back(node.isOnRoute ? *graph.callAt(at) : Call{node.station});
        train.calls.back().arrival = train.calls.back().departure = node.time;
    }
    train.calls.front().arrival = train.calls.front().departure;
    const bool endsAsPlanned =
        train.original && train.calls.back().plannedCall == graph.situation->originalOf(train).legCount();
    if (!endsAsPlanned) truncate(train, train.legCount());
}

}  // namespace

std::vector<Train> emergencyTrainsOn(const TrainGraph& graph, const ArcSet& chosen) {
    Onward onward = onwardArcs(graph, chosen);
    std::vector<Train> trains;
    for (const ArcId id : chosen.ids()) {
        const Arc& start = graph.arcs[id];
        if (!chosen[id] || start.kind != Arc::Kind::Start) continue;
        trains.push_back({.capacity = graph.emergency.capacity, .calls = {{graph.nodes[start.to].station}}});
        runOn(graph, onward, start.to, trains.back());
    }
    std::ranges::stable_sort(trains, {}, [](const Train& train) { return train.calls.front().departure; });
    return trains;
}

Plan planOf(const TrainGraph& graph, const ArcSet& chosen) {
    const Situation& situation = *graph.situation;
    Onward onward = onwardArcs(graph, chosen);
    Plan plan;
    for (const auto& [train, origin] : graph.vehicles) {
        if (train == nullptr || !origin) continue;
        plan.trains.push_back(*train);
        plan.trains.back().calls.resize(graph.nodes[*origin].call + 1);
        runOn(graph, onward, *origin, plan.trains.back());
    }
    for (Train& extra : emergencyTrainsOn(graph, chosen)) {
        const auto lender = std::ranges::find_if(situation.scenario().trains, [&](const Train& train) {
            return !train.isBus() && reservesLeft(situation, plan, train.line) > 0;
        });
        if (lender != situation.scenario().trains.end()) extra.line = lender->line;
        extra.name = freeExtraName(situation, plan, "Extra");
        plan.trains.push_back(std::move(extra));
    }
    tidy(situation, plan);
    return plan;
}

}  // namespace turnback::detail::exact
