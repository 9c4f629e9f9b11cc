#include "engine/passengers/reference_assignment.h"

#include <algorithm>
#include <functional>

namespace turnback {

ReferenceRouter::ReferenceRouter(const Scenario& scenario, const Timetable& timetable)
    : generalised_(scenario.settings), departures_(scenario.network.stations().size()) {
    for (std::size_t number = 0; number < timetable.size(); ++number) {
        const Train& train = *timetable[number];
        firstLegs_.push_back(legs_.size());
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            const Call& from = train.calls[leg];
            const Call& to = train.calls[leg + 1];
            if (from.board) departures_[from.station].push_back({from.departure, static_cast<Node>(2 * legs_.size())});
            legs_.push_back({number, leg, to.alight ? std::optional(to.station) : std::nullopt});
            room_.push_back(train.capacityOn(leg) * kOnePassenger);
        }
    }
    for (std::vector<Event>& events : departures_) std::ranges::stable_sort(events, {}, &Event::time);
    for (Node leg = 0; leg < legs_.size(); ++leg)
        addArcs(scenario, *timetable[legs_[leg].train], legs_[leg].leg, 2 * leg);
    arcStarts_.push_back(arcs_.size());
    labels_.resize(2 * legs_.size());
}

void ReferenceRouter::addArcs(const Scenario& scenario, const Train& train, std::size_t leg, Node departure) {
    const Call& to = train.calls[leg + 1];
    arcStarts_.push_back(arcs_.size());
    arcs_.push_back({departure + 1, GeneralisedCost::moving(to.arrival - train.calls[leg].departure)});

    arcStarts_.push_back(arcs_.size());
    if (leg + 1 < train.legCount()) arcs_.push_back({departure + 2, generalised_.standing(to.departure - to.arrival)});
    if (!to.alight) return;
    const std::vector<Event>& events = departures_[to.station];
    const Time first = to.arrival + scenario.transferTimeAt(to.station);
    for (auto event = std::ranges::lower_bound(events, first, {}, &Event::time);
         event != events.end() && event->time <= to.arrival + scenario.settings.maxTransfer; ++event) {
        if (legs_[event->node / 2].train != legs_[departure / 2].train) {
            arcs_.push_back({event->node, generalised_.changing(event->time - to.arrival)});
        }
    }
}

void ReferenceRouter::reach(Node node, Cost cost, Node previous) {
    Label& label = labels_[node];
    if (cost > path_.cost || room_[node / 2] == 0 || (label.search == search_ && label.cost <= cost)) return;
    label = {search_, cost, previous};
    heap_.push_back(static_cast<std::uint64_t>(cost) << 32U | node);
    std::ranges::push_heap(heap_, std::greater());
}

const ReferenceRouter::Path& ReferenceRouter::cheapest(const Group& group) {
    ++search_;
    heap_.clear();
    path_.cost = group.optOutCost;
    path_.rides.clear();
    const std::vector<Event>& events = departures_[group.origin];
    for (auto event = std::ranges::lower_bound(events, group.earliestDeparture, {}, &Event::time);
         event != events.end(); ++event) {
        reach(event->node, generalised_.leaving(group.desiredDeparture, event->time), kOrigin);
    }
    while (!heap_.empty()) {
        std::ranges::pop_heap(heap_, std::greater());
        const auto cost = static_cast<Cost>(heap_.back() >> 32U);
        const auto node = static_cast<Node>(heap_.back());
        heap_.pop_back();
        if (cost > labels_[node].cost) continue;
        if (node % 2 == 1 && legs_[node / 2].exit == group.destination) {
            readPath(node);
            break;
        }
        for (std::size_t arc = arcStarts_[node]; arc < arcStarts_[node + 1]; ++arc)
            reach(arcs_[arc].head, cost + arcs_[arc].cost, node);
    }
    return path_;
}

void ReferenceRouter::readPath(Node arrival) {
    path_.cost = labels_[arrival].cost;
    for (Node node = arrival; node != kOrigin; node = labels_[node - 1].previous) {
        const TrainLeg& leg = legs_[node / 2];
        if (path_.rides.empty() || path_.rides.back().train != leg.train)
            path_.rides.push_back({leg.train, 0, leg.leg + 1});
        path_.rides.back().boardCall = leg.leg;
    }
    std::reverse(path_.rides.begin(), path_.rides.end());
}

Headcount ReferenceRouter::board(std::span<const Ride> rides, Headcount wanting) {
    const auto roomOn = [&](const Ride& ride) {
        return std::span(room_).subspan(firstLegs_[ride.train] + ride.boardCall, ride.alightCall - ride.boardCall);
    };
    for (const Ride& ride : rides) wanting = std::min(wanting, std::ranges::min(roomOn(ride)));
    for (const Ride& ride : rides) {
        for (Headcount& room : roomOn(ride)) room -= wanting;
    }
    return wanting;
}

PassengerTotals assignByReference(const Scenario& scenario, const PriorityList& passengers,
                                  const Timetable& timetable) {
    ReferenceRouter router(scenario, timetable);
    PassengerTotals totals;
    for (const Group& group : passengers.groups()) {
        for (Headcount waiting = group.size; waiting > 0;) {
            const ReferenceRouter::Path& path = router.cheapest(group);
            const Headcount gone = router.board(path.rides, waiting);
            totals.cost += passengersOf(gone) * minutesOfCost(path.cost);
            if (path.rides.empty()) totals.optOuts += passengersOf(gone);
            waiting -= gone;
        }
    }
    return totals;
}

}  // namespace turnback
