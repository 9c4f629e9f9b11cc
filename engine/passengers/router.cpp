#include "engine/passengers/router.h"

#include <limits>

#include "engine/passengers/departure_choice.h"

namespace turnback::detail {

Router::Router(const Scenario& scenario, const UsualJourneys* usual)
    : scenario_(scenario), generalised_(scenario.settings), usual_(usual) {
    if (usual != nullptr) table_.now = usual->now();
}

// Those who have set out begin their offers with a leg that has left, which must not hold them up.
Headcount Router::roomAtFirst(const Train& train, std::size_t leg) const {
    return train.calls[leg].departure < table_.now ? std::numeric_limits<Headcount>::max() / 2
                                                   : train.capacityOn(leg) * kOnePassenger;
}

void Router::load(const Timetable& timetable, Room room, std::span<const Discomfort> discomfort) {
    table_.load(scenario_, timetable);
    for (std::size_t index = 0; index < discomfort.size(); ++index) {
        Leg& leg = table_.legs[index];
        const auto felt = [](Cost cost, double factor) {
            return static_cast<Cost>(std::min(std::round(cost * factor), kUnreachable / 10.0));
        };
        leg.moving = felt(leg.moving, discomfort[index].moving);
        if (leg.staying == kUnreachable) continue;
        leg.staying = felt(leg.staying, discomfort[index].staying);
        // A long stop on a crowded train can feel worse than waiting for it on the platform.
        const Seconds dwell = departureOf(static_cast<LegIndex>(index + 1)) - leg.arrival;
        leg.mayMeetItsTrain = leg.mayMeetItsTrain || generalised_.changing(dwell) < leg.staying;
    }
    for (std::size_t leg = 0; leg < table_.legs.size() && room == Room::Unlimited; ++leg)
        table_.legs[leg].hasPlaces = true;
    bounds_.reset(scenario_.network.stations().size());
    rides_.clear();
    room_.clear();
    for (const Train* train : timetable) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
            room_.push_back(room == Room::Unlimited ? std::numeric_limits<Headcount>::max() : roomAtFirst(*train, leg));
        }
    }
    findUsualLegs(timetable);
}

LegTable::Change Router::revise(const TimetableChange& change, std::span<const std::uint32_t> positions) {
    bounds_.lowerAll();
    LegTable::Change legs = table_.revise(scenario_, change, positions);
    room_.resize(table_.legs.size());
    for (const auto& [slot, train] : change.added) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg)
            room_[table_.trainStarts[slot] + leg] = roomAtFirst(*train, leg);
    }
    return legs;
}

std::vector<double> Router::loadsOf(const Train& train, std::size_t slot) const {
    std::vector<double> loads;
    for (std::size_t leg = 0; leg < train.legCount(); ++leg)
        loads.push_back(passengersOf(train.capacityOn(leg) * kOnePassenger - room_[table_.trainStarts[slot] + leg]));
    if (usual_ == nullptr) return loads;
    usual_->past().forEachUsualLeg(train, [&](LegIndex leg, LegIndex usual) {
        if (usual_->hasLeft(usual)) loads[leg] = passengersOf(usual_->loadOn(usual));
    });
    return loads;
}

void Router::offerToAll(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers) {
    for (auto first = groups.begin(); first != groups.end(); first += first->groupsLeftOnTrip) {
        offerToTrip({first, first->groupsLeftOnTrip}, offers);
    }
}

void Router::offerToTrip(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers) {
    const StationId destination = groups.front().group.destination;
    const CostBounds::Towards bounds = bounds_.towards(destination, table_, generalised_);
    if (groups.front().group.earliestDeparture == kUnderWay) return offerWaysOn(groups, offers, bounds);
    DepartureChoice departures(table_, generalised_, groups.front().group.origin, bounds);
    Offer ridden{.firstRide = {kNoLeg, kNoLeg}};
    for (const PriorityList::Ranked& ranked : groups) {
        const auto [cost, leg] = departures.next(ranked.group);
        if (cost > ranked.group.optOutCost) {
            offers[ranked.rank] = {.cost = ranked.group.optOutCost};
            continue;
        }
        // On empty trains the bounds are exact, so the trace cannot fail.
        if (leg != ridden.firstRide.first) trace(leg, destination, bounds, ridden);
        const Offer offer{cost, departures.firstLate(), ridden.firstRide, ridden.laterRides, ridden.laterRideCount};
        offers[ranked.rank] = usual_ != nullptr ? orUsualWay(ranked.group, offer) : offer;
    }
}

Offer Router::cheapest(const Group& group, BoardingIndex firstLate) {
    if (!released_.empty()) lowerBoundsIfReopened();
    const CostBounds::Towards bounds = bounds_.towards(group.destination, table_, generalised_);
    if (group.earliestDeparture == kUnderWay) return orUsualWay(group, wayOn(group, bounds));
    while (true) {
        const Step start = bestBoarding(group, firstLate, bounds);
        Offer offer{start.cost, firstLate};
        if (start.next == kNoLeg || trace(start.next, group.destination, bounds, offer))
            return usual_ != nullptr ? orUsualWay(group, offer) : offer;
    }
}

// Looks outwards from the desired time, until leaving so late or early costs more than the best journey could save.
Router::Step Router::bestBoarding(const Group& group, BoardingIndex firstLate, CostBounds::Towards bounds) const {
    const Cost floor = bounds.fromStation(group.origin);
    Step best{group.optOutCost + 1, kNoLeg};
    for (BoardingIndex index = firstLate; index < table_.endBoardingAt(group.origin); ++index) {
        const Boarding& boarding = table_.boardings[index];
        const Cost access = generalised_.leavingLate(boarding.departure - group.desiredDeparture);
        if (access + floor >= best.cost) break;
        if (const Cost cost = access + bounds.fromLeg(boarding.leg); cost < best.cost) best = {cost, boarding.leg};
    }
    best.cost = std::min(best.cost, group.optOutCost);
    for (BoardingIndex index = firstLate; index > table_.firstBoardingAt(group.origin); --index) {
        const Boarding& boarding = table_.boardings[index - 1];
        if (boarding.departure < group.earliestDeparture) break;
        const Cost access = generalised_.leavingEarly(group.desiredDeparture - boarding.departure);
        if (access + floor > best.cost) break;
        if (const Cost cost = access + bounds.fromLeg(boarding.leg); cost <= best.cost) best = {cost, boarding.leg};
    }
    return best;
}

// Finds the cheapest way on from a leg by the present bounds. On a tie, passengers stay on board.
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
        const Cost there = leg.moving + generalised_.changing(boarding.departure - leg.arrival);
        if (there + floor >= best.cost) break;
        const Cost cost = there + bounds.fromLeg(boarding.leg);
        if (cost < best.cost && table_.legs[boarding.leg].train != leg.train) best = {cost, boarding.leg};
    }
    return best;
}

// Looks for a path with room that costs exactly the first leg's bound, and puts its rides in `offer`. Where the best
// step from a leg costs more than the leg's bound, the bound is raised and the search backs up one leg. It returns
// false if the first leg's own bound had to be raised, since another departure may then be better.
bool Router::trace(LegIndex first, StationId destination, CostBounds::Towards bounds, Offer& offer) {
    const auto mayStayOn = [&](LegIndex leg) {
        const Leg& own = table_.legs[leg];
        return own.staying != kUnreachable &&
               bounds.fromLeg(leg) - bounds.fromLeg(leg + 1) == own.moving + own.staying && room_[leg] != 0;
    };
    const std::size_t start = rides_.size();
    LegIndex boarded = first;
    LegIndex leg = first;
    while (true) {
        while (mayStayOn(leg)) ++leg;
        const Step step = bestStep(leg, destination, bounds);
        if (step.cost > bounds.fromLeg(leg)) {
            bounds_.raise(bounds, leg, step.cost);
            if (usual_ != nullptr && room_[leg] == 0) isKnownFull_[leg] = 1;
            if (leg == first) return false;
            if (leg == boarded) {
                boarded = rides_.back().first;
                leg = rides_.back().end;
                rides_.pop_back();
            }
            --leg;
        } else if (step.next != kNoLeg) {
            rides_.push_back({boarded, leg + 1});
            boarded = leg = step.next;
        } else {
            break;
        }
    }
    if (rides_.size() > start) rides_.push_back({boarded, leg + 1});
    offer.firstRide = rides_.size() > start ? rides_[start] : LegRange{boarded, leg + 1};
    offer.laterRides = static_cast<std::uint32_t>(std::min(start + 1, rides_.size()));
    offer.laterRideCount = static_cast<std::uint32_t>(rides_.size()) - offer.laterRides;
    return true;
}

}  // namespace turnback::detail
