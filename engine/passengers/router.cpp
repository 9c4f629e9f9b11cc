#include "engine/passengers/router.h"

#include <limits>

namespace turnback::detail {

void Router::load(const Timetable& timetable, Room room) {
    table_.load(scenario_, timetable);
    bounds_.reset(scenario_.network.stations().size());
    rides_.clear();
    room_.clear();
    for (const Train* train : timetable) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
            room_.push_back(room == Room::Unlimited ? std::numeric_limits<Headcount>::max() : train->capacityOn(leg) * kOnePassenger);
        }
    }
}

Offer Router::cheapest(const Group& group) {
    const CostBounds::Towards bounds = bounds_.towards(group.destination, table_, tariff_);
    const BoardingIndex firstLate = table_.boardingFrom(group.origin, std::max(group.desiredDeparture, group.earliestDeparture));
    while (true) {
        const Step start = bestBoarding(group, firstLate, bounds);
        if (start.next == kNoLeg) return {.cost = group.optOutCost};
        if (trace(start.next, group.destination, bounds)) return recordPath(start.cost);
    }
}

Time Router::departureOf(const Offer& offer) const {
    const Leg& first = table_.legs[rides_[offer.firstRide].first];
    return first.arrival - Seconds(first.moving / kCostPerSecond);
}

// Looks outwards from the desired time, until leaving so late or early costs more than the best journey could save.
Router::Step Router::bestBoarding(const Group& group, BoardingIndex firstLate, CostBounds::Towards bounds) const {
    const Cost floor = bounds.fromStation(group.origin);
    Step best{group.optOutCost + 1, kNoLeg};
    for (BoardingIndex index = firstLate; index < table_.endBoardingAt(group.origin); ++index) {
        const Boarding& boarding = table_.boardings[index];
        const Cost access = tariff_.leavingLate(boarding.departure - group.desiredDeparture);
        if (access + floor >= best.cost) break;
        if (const Cost cost = access + bounds.fromLeg(boarding.leg); cost < best.cost) best = {cost, boarding.leg};
    }
    best.cost = std::min(best.cost, group.optOutCost);
    for (BoardingIndex index = firstLate; index > table_.firstBoardingAt(group.origin); --index) {
        const Boarding& boarding = table_.boardings[index - 1];
        if (boarding.departure < group.earliestDeparture) break;
        const Cost access = tariff_.leavingEarly(group.desiredDeparture - boarding.departure);
        if (access + floor > best.cost) break;
        if (const Cost cost = access + bounds.fromLeg(boarding.leg); cost <= best.cost) best = {cost, boarding.leg};
    }
    return best;
}

// The cheapest way on from a leg by today's bounds. On a tie, passengers stay on board.
Router::Step Router::bestStep(LegIndex index, StationId destination, CostBounds::Towards bounds) const {
    const Leg& leg = table_.legs[index];
    if (room_[index] == 0) return {kUnreachable, kNoLeg};
    if (leg.to == destination && leg.alight) return {leg.moving, kNoLeg};

    Step best{kUnreachable, kNoLeg};
    if (leg.staying != kUnreachable) {
        const Cost cost = leg.moving + leg.staying + bounds.fromLeg(index + 1);
        if (cost < best.cost) best = {cost, index + 1};
    }
    const Cost unbeatable = bounds.fromLeg(index);
    const Cost floor = bounds.fromStation(leg.to);
    for (BoardingIndex change = leg.firstChange; change < leg.endChange && best.cost > unbeatable; ++change) {
        const Boarding& boarding = table_.boardings[change];
        const Cost there = leg.moving + tariff_.changing(boarding.departure - leg.arrival);
        if (there + floor >= best.cost) break;
        const Cost cost = there + bounds.fromLeg(boarding.leg);
        if (cost < best.cost && table_.legs[boarding.leg].train != leg.train) best = {cost, boarding.leg};
    }
    return best;
}

// Looks for a path with room that costs what the first leg's bound promises. Where a leg cannot keep its promise,
// its bound is raised and the leg before thinks again; false means that the first leg's has been raised.
bool Router::trace(LegIndex first, StationId destination, CostBounds::Towards bounds) {
    path_.assign(1, first);
    while (!path_.empty()) {
        const Step step = bestStep(path_.back(), destination, bounds);
        if (Cost& bound = bounds.fromLeg(path_.back()); step.cost > bound) {
            bound = step.cost;
            path_.pop_back();
        } else if (step.next == kNoLeg) {
            return true;
        } else {
            path_.push_back(step.next);
        }
    }
    return false;
}

Offer Router::recordPath(Cost cost) {
    const auto firstRide = static_cast<std::uint32_t>(rides_.size());
    rides_.push_back({path_.front(), path_.front()});
    for (const LegIndex leg : path_) {
        if (table_.legs[leg].train != table_.legs[rides_.back().first].train) rides_.push_back({leg, leg});
        ++rides_.back().end;
    }
    return {cost, firstRide, static_cast<std::uint32_t>(rides_.size()) - firstRide};
}

}  // namespace turnback::detail
