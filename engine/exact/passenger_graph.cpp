#include "engine/exact/passenger_graph.h"

#include <algorithm>

namespace turnback::detail::exact {

PassengerGraph::PassengerGraph(const TrainGraph& trains, const ArcSet& open)
    : generalised_(trains.situation->settings()),
      onBoard_(trains.nodes.size()),
      arrivals_(trains.situation->network().stations().size()),
      departures_(arrivals_.size()) {
    ArcSet running = open;
    for (const ArcId id : trains.arcs.ids()) running[id] = open[id] || trains.arcs[id].isFixed;
    numberSpots(trains, running);
    for (const ArcId id : trains.arcs.ids()) {
        if (running[id]) addHops(trains, id);
    }
    for (const StationId station : arrivals_.ids()) addChanges(trains.situation->scenario(), station);
    const auto keyOf = [](const Hop& hop) { return std::tie(hop.from, hop.to, hop.needs); };
    std::ranges::sort(hops_, {}, keyOf);
    hops_.erase(
        std::unique(hops_.begin(), hops_.end(), [&](const Hop& a, const Hop& b) { return keyOf(a) == keyOf(b); }),
        hops_.end());
}

void PassengerGraph::numberSpots(const TrainGraph& trains, const ArcSet& open) {
    enum class Order : std::uint8_t { Arrived, Alighted, Boarding, Leaving };
    std::vector<std::tuple<Time, Order, SpotId*>> spots;
    IdVector<NodeId, bool> isUsed(trains.nodes.size());
    for (const ArcId id : open.ids()) {
        const Arc& arc = trains.arcs[id];
        if (!open[id]) continue;
        isUsed[arc.from] = isUsed[arc.to] = true;
        if (arc.kind != Arc::Kind::Drive) continue;
        departures_[trains.nodes[arc.from].station].try_emplace(trains.nodes[arc.from].time);
        arrivals_[trains.nodes[arc.to].station].try_emplace(trains.nodes[arc.to].time);
    }
    for (const NodeId id : isUsed.ids()) {
        const Node& node = trains.nodes[id];
        if (isUsed[id])
            spots.emplace_back(node.time, node.stage == Node::Stage::Arrived ? Order::Arrived : Order::Leaving,
                               &onBoard_[id]);
    }
    for (const StationId station : arrivals_.ids()) {
        for (auto& [time, spot] : arrivals_[station]) spots.emplace_back(time, Order::Alighted, &spot);
        for (auto& [time, spot] : departures_[station]) spots.emplace_back(time, Order::Boarding, &spot);
    }
    std::ranges::stable_sort(spots, {},
                             [](const auto& spot) { return std::pair(std::get<0>(spot), std::get<1>(spot)); });
    for (const auto& [time, order, spot] : spots) *spot = SpotId(spotCount_++);
}

void PassengerGraph::addHops(const TrainGraph& trains, ArcId id) {
    const Arc& arc = trains.arcs[id];
    const Node& from = trains.nodes[arc.from];
    const Node& to = trains.nodes[arc.to];
    const Call* left = trains.callAt(arc.from);
    const Call* reached = trains.callAt(arc.to);
    if (arc.kind == Arc::Kind::Stand) {
        // A planned train takes a single path, so whoever rides it both in and out has stood with it, and the hop needs
        // no arc. The emergency trains share their nodes, so theirs does.
        const std::optional<ArcId> needs = trains.trainAt(arc.from) == nullptr ? std::optional(id) : std::nullopt;
        hops_.push_back(
            {onBoard_[arc.from], onBoard_[arc.to], minutesOfCost(generalised_.standing(to.time - from.time)), needs});
    } else if (arc.kind == Arc::Kind::Drive) {
        const double minutes = inMinutes(to.time - from.time);
        hops_.push_back({onBoard_[arc.from], onBoard_[arc.to], minutes, id});
        if (left == nullptr || left->board)
            hops_.push_back({departures_[from.station][from.time], onBoard_[arc.to], minutes, id});
        if (reached == nullptr || reached->alight) hops_.push_back({onBoard_[arc.to], arrivals_[to.station][to.time]});
    } else if (arc.kind == Arc::Kind::End && left != nullptr && !left->alight && from.call > 0 &&
               from.call < trains.trainAt(arc.from)->legCount()) {
        hops_.push_back({onBoard_[arc.from], arrivals_[from.station][from.time], 0, id});
    }
}

void PassengerGraph::addChanges(const Scenario& scenario, StationId station) {
    for (const auto& [arrival, spot] : arrivals_[station]) {
        for (auto next = departures_[station].lower_bound(arrival + scenario.transferTimeAt(station));
             next != departures_[station].end() && next->first <= arrival + scenario.settings.maxTransfer; ++next)
            hops_.push_back({spot, next->second, minutesOfCost(generalised_.changing(next->first - arrival))});
    }
}

std::vector<PassengerGraph::Access> PassengerGraph::accessOf(const Group& group) const {
    std::vector<Access> access;
    const Events& events = departures_[group.origin];
    for (auto event = events.lower_bound(group.earliestDeparture); event != events.end(); ++event) {
        const Cost cost = generalised_.leaving(group.desiredDeparture, event->first);
        if (cost < group.optOutCost) access.push_back({event->second, minutesOfCost(cost)});
    }
    return access;
}

BySpot<PassengerGraph::Onward> PassengerGraph::towards(StationId destination,
                                                       const IdVector<ArcId, double>& tolls) const {
    BySpot<Onward> onward(spotCount_);
    for (const auto& [time, spot] : arrivals_[destination]) onward[spot].minutes = 0;
    for (auto hop = hops_.rbegin(); hop != hops_.rend(); ++hop) {
        const double minutes =
            onward[hop->to].minutes + hop->minutes + (hop->needs && !tolls.empty() ? tolls[*hop->needs] : 0);
        if (minutes < onward[hop->from].minutes) onward[hop->from] = {minutes, &*hop};
    }
    return onward;
}

std::optional<PassengerGraph::Access> PassengerGraph::bestStartOf(const Group& group,
                                                                  const BySpot<Onward>& onward) const {
    std::optional<Access> best;
    for (const auto& [spot, minutes] : accessOf(group)) {
        if (minutes + onward[spot].minutes < (best ? best->minutes : kNoJourney))
            best = {spot, minutes + onward[spot].minutes};
    }
    return best;
}

std::vector<Group> commoditiesWithForesight(Scenario scenario) {
    scenario.settings.foresight = true;
    return commoditiesOf(scenario);
}

std::vector<Group> commoditiesOf(const Scenario& scenario) {
    const PriorityList passengers(scenario, 1, PriorityRule::Random);
    std::map<std::tuple<StationId, StationId, Time>, Group> alike;
    for (const Group& group : passengers.groups()) {
        const auto [place, isNew] = alike.try_emplace({group.destination, group.origin, group.desiredDeparture}, group);
        if (!isNew) place->second.size += group.size;
    }
    std::vector<Group> groups;
    groups.reserve(alike.size());
    for (const auto& [wish, group] : alike) groups.push_back(group);
    return groups;
}

}  // namespace turnback::detail::exact
