// The part of the router that lets passengers go on from their usual journeys.

#include <algorithm>

#include "engine/passengers/router.h"

namespace turnback::detail {

void Router::findUsualLegs(const Timetable& timetable, const TrainSlots* slots) {
    if (usual_ == nullptr) return;
    presentLegs_.assign(usual_->table().legs.size(), kNoLeg);
    for (std::size_t position = 0; position < timetable.size(); ++position) {
        const LegIndex first = table_.trainStarts[slots != nullptr ? slots->slotAt(position) : position];
        usual_->past().forEachUsualLeg(*timetable[position],
                                       [&](LegIndex leg, LegIndex usual) { presentLegs_[usual] = first + leg; });
    }
    isKnownFull_.assign(table_.legs.size(), 0);
    released_.clear();
}

Offer Router::wayOn(const Group& group, CostBounds::Towards bounds) {
    const UsualJourneys::Traveller& traveller = usual_->travellerOf(group);
    const LegIndex last = presentLegs_[traveller.way.firstRide.first];
    while (traveller.costSoFar + bounds.fromLeg(last) <= group.optOutCost) {
        Offer offer{traveller.costSoFar + bounds.fromLeg(last)};
        if (trace(last, group.destination, bounds, offer)) return offer;
    }
    return {group.optOutCost};
}

// The result is unset unless the whole ride runs at its usual times and has room.
std::optional<LegRange> Router::presentRideOf(const LegRange& usual) const {
    const LegIndex first = presentLegs_[usual.first];
    if (first == kNoLeg) return std::nullopt;
    const LegRange ride{first, first + (usual.end - usual.first)};
    for (LegIndex step = 0; first + step < ride.end; ++step) {
        if (presentLegs_[usual.first + step] != first + step || room_[first + step] == 0 ||
            trainOf(first + step) != trainOf(first))
            return std::nullopt;
    }
    const bool mayBoard = table_.legs[first].board || usual_->hasLeft(usual.first);
    return mayBoard && table_.legs[ride.end - 1].alight ? std::optional(ride) : std::nullopt;
}

Offer Router::orUsualWay(const Group& group, const Offer& offer) {
    const UsualJourneys::Traveller& traveller = usual_->travellerOf(group);
    const Offer& way = traveller.way;
    if (offer.cost != way.cost) return offer;
    if (traveller.givesUp) return {offer.cost};
    const auto isUsual = [&](const LegRange& ride, const LegRange& usual) {
        return ride.first == presentLegs_[usual.first] && ride.end - 1 == presentLegs_[usual.end - 1];
    };
    const std::span<const LegRange> laterRides = usual_->laterRidesOf(way);
    if (isUsual(offer.firstRide, way.firstRide) && std::ranges::equal(laterRidesOf(offer), laterRides, isUsual))
        return offer;

    const std::optional<LegRange> firstRide = presentRideOf(way.firstRide);
    if (!firstRide ||
        !std::ranges::all_of(laterRides, [&](const LegRange& ride) { return presentRideOf(ride).has_value(); }))
        return offer;
    const Offer usual{offer.cost, offer.firstLate, *firstRide, static_cast<std::uint32_t>(rides_.size()),
                      way.laterRideCount};
    for (const LegRange& ride : laterRides) rides_.push_back(*presentRideOf(ride));
    return usual;
}

void Router::offerWaysOn(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers,
                         CostBounds::Towards bounds) {
    // Neighbours are mostly on the same train, and so have the same way on.
    Offer way;
    for (const PriorityList::Ranked& ranked : groups) {
        const UsualJourneys::Traveller& traveller = usual_->travellerOf(ranked.group);
        const LegIndex last = presentLegs_[traveller.way.firstRide.first];
        way.cost = traveller.costSoFar + bounds.fromLeg(last);
        if (way.optsOut() || way.firstRide.first != last || way.cost > ranked.group.optOutCost)
            way = wayOn(ranked.group, bounds);
        offers[ranked.rank] = orUsualWay(ranked.group, way);
    }
}

LegRange Router::keptLegsOf(const Group& group) const {
    const LegRange& usual = usual_->travellerOf(group).way.firstRide;
    LegRange kept{presentLegs_[usual.first] + 1, presentLegs_[usual.first] + 1};
    for (LegIndex leg = usual.first + 1; leg < usual.end && table_.legs[kept.end - 1].staying != kUnreachable &&
                                         table_.legs[kept.end].to == usual_->table().legs[leg].to;
         ++leg)
        ++kept.end;
    return kept;
}

void Router::keepPlaces() {
    if (usual_ == nullptr) return;
    overbooked_.clear();
    kept_.resize(usual_->travellers().groups().size());
    for (const Group& group : usual_->underWay()) {
        const LegRange kept = kept_[group.demandRow] = keptLegsOf(group);
        for (LegIndex leg = kept.first; leg < kept.end; ++leg) {
            if ((room_[leg] -= group.size) < 0) overbooked_[leg] -= std::exchange(room_[leg], 0);
        }
    }
}

void Router::releasePlaces(const Group& group) {
    const LegRange kept = kept_[group.demandRow];
    for (LegIndex leg = kept.first; leg < kept.end; ++leg) {
        Headcount freed = group.size;
        if (const auto beyond = overbooked_.find(leg); beyond != overbooked_.end()) {
            freed -= std::min(group.size, beyond->second);
            beyond->second -= group.size - freed;
        }
        room_[leg] += freed;
        if (isKnownFull_[leg] != 0) released_.push_back(leg);
    }
}

// Most who release a place take it again at once, and the raised bounds then still hold.
void Router::lowerBoundsIfReopened() {
    if (std::ranges::any_of(released_, [&](LegIndex leg) { return room_[leg] != 0; })) {
        bounds_.lowerAll();
        std::ranges::fill(isKnownFull_, 0);
    }
    released_.clear();
}

}  // namespace turnback::detail
