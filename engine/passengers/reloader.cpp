#include "engine/passengers/reloader.h"

#include <algorithm>
#include <bit>

namespace turnback::detail {
namespace {

/// Stands in for the room on a leg that is expected to fill up as it did before. The leg counts as open until the turn
/// of the group that filled it.
constexpr Headcount kNotFullYet = -1;
/// If more than one leg in this many has changed, starting afresh is quicker.
constexpr std::size_t kLegsPerChangedLeg = 8;
constexpr std::size_t kSpareRides = 1'000'000;

/// Whether the timetable change can affect the group's first choice. It can if one of the ripples at the group's origin
/// is, or was, at least as cheap as that choice.
bool feels(const Group& group, Cost firstChoice, std::span<const Ripples::Ripple> ripples,
           const GeneralisedCost& generalised) {
    return std::ranges::any_of(ripples, [&](const Ripples::Ripple& ripple) {
        return ripple.cost[group.destination.index() % kLanes] +
                   generalised.leaving(group.desiredDeparture, ripple.departure) <=
               firstChoice;
    });
}

/// The least cost that the ripples offer to a destination, and the span of the departures that offer any.
struct RippleReach {
    Cost least = kUnreachable;
    Time from = Time::max();
    Time until = Time::min();
};

RippleReach reachOf(std::span<const Ripples::Ripple> ripples, StationId destination) {
    RippleReach reach;
    for (const Ripples::Ripple& ripple : ripples) {
        const Cost cost = ripple.cost[destination.index() % kLanes];
        if (cost == kUnreachable) continue;
        reach = {std::min(reach.least, cost), ripple.departure, std::max(reach.until, ripple.departure)};
    }
    return reach;
}

}  // namespace

Reloader::Reloader(const Scenario& scenario, const PriorityList& passengers, const UsualJourneys* usual)
    : passengers_(passengers), usual_(usual), router_(scenario, usual), slots_(scenario) {}

PassengerTotals Reloader::load(const Timetable& timetable) {
    due_.reset(passengers_.groups().size());
    mustChoose_.reset(passengers_.groups().size());
    const bool hasStart = router_.rideCount() < mostRides_;
    const TimetableChange change = hasStart ? slots_.follow(timetable) : TimetableChange();
    if (hasStart && change.legs < router_.table().departures.size() / kLegsPerChangedLeg) {
        if (change.legs > 0) follow(timetable, change);
    } else {
        startAfresh(timetable);
    }
    return sum_.totals();
}

void Reloader::startAfresh(const Timetable& timetable) {
    const std::size_t groups = passengers_.groups().size();
    router_.load(timetable, Room::AsTimetabled);
    slots_.reset(timetable);
    firstChoices_.resize(groups);
    router_.offerToAll(passengers_.byTrip(), firstChoices_);
    router_.keepPlaces();
    shares_.resize(groups);
    refused_.reset(groups);
    riders_.resize(timetable.size());
    for (std::vector<Rider>& riders : riders_) riders.clear();
    isReopened_.assign(timetable.size(), 1);
    fillings_.clear();
    sum_ = router_.settledCosts();
    for (Rank rank = 0; rank < groups; ++rank) seat(rank);
    mostRides_ = router_.rideCount() + kSpareRides;
}

void Reloader::follow(const Timetable& timetable, const TimetableChange& change) {
    const LegTable::Change legs = router_.revise(change, slots_.positions());
    router_.findUsualLegs(timetable, &slots_);
    const std::size_t slots = slots_.positions().size();
    riders_.resize(slots);
    isReopened_.assign(slots, 0);
    for (const std::uint32_t slot : change.removed) {
        for (const Rider& rider : riders_[slot]) {
            due_.insert(rider.rank);
            mustChoose_.insert(rider.rank);
        }
        riders_[slot].clear();
        isReopened_[slot] = 1;
    }
    newRoomFrom_ = Time::max();
    newRoomUntil_ = Time::min();
    for (const auto& [slot, train] : change.added) {
        isReopened_[slot] = 1;
        for (LegIndex leg = 0; leg < train->legCount(); ++leg) noteRoomOn(router_.table().trainStarts[slot] + leg);
    }
    reopenTrainsUnderWay();
    earlierFillings_.clear();
    fillingsPassed_ = 0;
    std::ranges::copy_if(fillings_, std::back_inserter(earlierFillings_),
                         [&](const Filling& filling) { return isReopened_[router_.trainOf(filling.leg)] == 0; });
    fillings_.clear();
    for (const Filling& filling : earlierFillings_) router_.roomOn(filling.leg) = kNotFullYet;
    chooseFirstAgain(legs);
    router_.keepPlaces();
    boardInOrder();
}

void Reloader::reopenTrainsUnderWay() {
    for (const Group& group : usual_ != nullptr ? usual_->underWay() : std::span<const Group>()) {
        const LegIndex last = router_.presentLegOf(usual_->travellerOf(group).way.firstRide.first);
        if (isReopened_[router_.trainOf(last)] != 0) continue;
        reopen({last, last + 1}, 0);
        const LegTable& table = router_.table();
        for (LegIndex leg = table.trainStarts[router_.trainOf(last)];
             leg < table.trainStarts[router_.trainOf(last) + 1]; ++leg) {
            if (table.legs[leg].staying != kUnreachable) noteRoomOn(leg + 1);
        }
    }
}

void Reloader::takeAsFirstChoice(Rank rank, const Offer& offer) {
    if (shares_[rank].empty()) shares_[rank].push_back({firstChoices_[rank], passengers_.groups()[rank].size});
    firstChoices_[rank] = offer;
    due_.insert(rank);
    mustChoose_.insert(rank);
}

void Reloader::chooseFirstAgain(const LegTable::Change& change) {
    const GeneralisedCost& generalised = router_.generalised();
    const std::span<const PriorityList::Ranked> all = passengers_.byTrip();
    const Ripples* ripples = nullptr;
    std::size_t block = ~std::size_t{0};
    for (const PriorityList::OdRange& trip : passengers_.trips()) {
        if (std::exchange(block, trip.destination.index() / kLanes) != block)
            ripples = &router_.reviseBounds(trip.destination, change);
        if (all[trip.first].group.earliestDeparture == kUnderWay) {
            for (const auto& [group, rank, left] : all.subspan(trip.first, trip.groups))
                takeAsFirstChoice(rank, router_.offerAgain(group, {}));
            continue;
        }
        const std::span<const Ripples::Ripple> atOrigin = ripples->byStation[trip.origin.index()];
        if (atOrigin.empty()) continue;
        const auto [least, from, until] = reachOf(atOrigin, trip.destination);
        for (const auto& [group, rank, left] : all.subspan(trip.first, least < kUnreachable ? trip.groups : 0)) {
            const Cost best =
                least + generalised.leaving(group.desiredDeparture, std::clamp(group.desiredDeparture, from, until));
            if (best > group.optOutCost || best > firstChoices_[rank].cost ||
                !feels(group, firstChoices_[rank].cost, atOrigin, generalised))
                continue;
            const Offer offer = router_.offerAfresh(group);
            if (!router_.isSame(offer, firstChoices_[rank])) takeAsFirstChoice(rank, offer);
        }
    }
}

void Reloader::boardInOrder() {
    const auto groups = static_cast<Rank>(passengers_.groups().size());
    for (Rank rank = 0; rank < groups;) {
        const std::uint64_t waiting = due_.wordFrom(rank) | refused_.wordFrom(rank);
        if (waiting == 0) {
            rank += RankSet::kWordBits - rank % RankSet::kWordBits;
            continue;
        }
        rank += static_cast<Rank>(std::countr_zero(waiting));
        passFillingsBefore(rank);
        takeTurn(rank++);
    }
    passFillingsBefore(groups);
}

void Reloader::passFillingsBefore(Rank rank) {
    for (; fillingsPassed_ < earlierFillings_.size() && earlierFillings_[fillingsPassed_].rank < rank;
         ++fillingsPassed_) {
        const Filling& filling = earlierFillings_[fillingsPassed_];
        Headcount& room = router_.roomOn(filling.leg);
        if (room > 0) noteRoomOn(filling.leg);
        if (room != kNotFullYet) continue;
        room = 0;
        fillings_.push_back(filling);
    }
}

void Reloader::noteRoomOn(LegIndex leg) {
    newRoomFrom_ = std::min(newRoomFrom_, router_.departureOf(leg));
    newRoomUntil_ = std::max(newRoomUntil_, router_.departureOf(leg));
}

// A quick and cautious test of whether a leg that has newly got room could give the group a journey of at most `cost`.
bool Reloader::mayGain(const Group& group, Cost cost) {
    if (newRoomUntil_ < group.earliestDeparture) return false;
    const GeneralisedCost& generalised = router_.generalised();
    if (group.desiredDeparture < newRoomFrom_)
        return generalised.leastFor(newRoomFrom_ - group.desiredDeparture) <= cost;
    return group.desiredDeparture <= newRoomUntil_ ||
           generalised.leavingEarly(group.desiredDeparture - newRoomUntil_) + router_.leastCostOf(group) <= cost;
}

void Reloader::takeTurn(Rank rank) {
    if (!mustChoose_.contains(rank)) {
        if (!refused_.contains(rank)) {
            if (keepsItsPlace(rank, firstChoices_[rank])) return;
        } else {
            const Group& group = passengers_.groups()[rank];
            const std::vector<Share>& shares = shares_[rank];
            const Offer& last = shares.back().offer;
            const bool hasNoBetter =
                !mayGain(group, last.cost) || (shares.size() == 1 && router_.isSame(router_.offerAfresh(group), last));
            if (hasNoBetter && (!due_.contains(rank) || (shares.size() == 1 && keepsItsPlace(rank, last)))) return;
        }
    }
    unseat(rank);
    seat(rank);
}

// Seats the whole group on its old journey if it still fits. Only reopened trains need checking, since no other train
// can have less room than it had.
bool Reloader::keepsItsPlace(Rank rank, const Offer& offer) {
    const Headcount size = passengers_.groups()[rank].size;
    bool fits = true;
    router_.forEachRide(offer, [&](const LegRange& ride) {
        if (isReopened_[router_.trainOf(ride.first)] != 0) fits &= router_.roomFor(ride) >= size;
    });
    if (!fits) return false;
    router_.forEachRide(offer, [&](const LegRange& ride) {
        if (isReopened_[router_.trainOf(ride.first)] != 0) sit({rank, ride, size});
    });
    return true;
}

void Reloader::unseat(Rank rank) {
    std::vector<Share>& shares = shares_[rank];
    if (shares.empty()) shares.push_back({firstChoices_[rank], passengers_.groups()[rank].size});
    for (const auto& [offer, size] : shares) {
        sum_.add(offer, -size, router_.normalCostOf(passengers_.groups()[rank]));
        router_.forEachRide(offer, [&](const LegRange& ride) { reopen(ride, rank); });
    }
    refused_.erase(rank);
}

void Reloader::seat(Rank rank) {
    const Group& group = passengers_.groups()[rank];
    shares_[rank].clear();
    if (group.earliestDeparture == kUnderWay) router_.releasePlaces(group);
    Offer offer = firstChoices_[rank];
    for (Headcount waiting = group.size;; offer = router_.offerAfresh(group)) {
        Headcount gone = waiting;
        router_.forEachRide(offer, [&](const LegRange& ride) {
            reopen(ride, rank);
            gone = std::min(gone, router_.roomFor(ride));
        });
        if (gone < group.size) refused_.insert(rank);
        if (gone == 0) continue;
        router_.forEachRide(offer, [&](const LegRange& ride) { sit({rank, ride, gone}); });
        sum_.add(offer, gone, router_.normalCostOf(group));
        if (refused_.contains(rank)) shares_[rank].push_back({offer, gone});
        if ((waiting -= gone) == 0) return;
    }
}

void Reloader::reopen(const LegRange& ride, Rank rank) {
    const std::uint32_t slot = router_.trainOf(ride.first);
    if (std::exchange(isReopened_[slot], 1) != 0) return;
    const LegIndex first = router_.table().trainStarts[slot];
    // Each ride is noted only where it begins and ends. A running sum then gives the room freed on every leg.
    freed_.assign(router_.table().trainStarts[slot + 1] - first + 1, 0);
    for (std::vector<Rider>& riders = riders_[slot]; !riders.empty() && riders.back().rank >= rank; riders.pop_back()) {
        const Rider& rider = riders.back();
        due_.insert(rider.rank);
        freed_[rider.ride.first - first] += rider.size;
        freed_[rider.ride.end - first] -= rider.size;
    }
    Headcount freed = 0;
    for (LegIndex leg = 0; leg + 1 < freed_.size(); ++leg) {
        Headcount& room = router_.roomOn(first + leg);
        room = std::max<Headcount>(room, 0) + (freed += freed_[leg]);
    }
}

void Reloader::sit(const Rider& rider) {
    riders_[router_.trainOf(rider.ride.first)].push_back(rider);
    for (LegIndex leg = rider.ride.first; leg < rider.ride.end; ++leg) {
        if ((router_.roomOn(leg) -= rider.size) == 0) fillings_.push_back({rider.rank, leg});
    }
}

std::vector<double> Reloader::loadsOf(const Timetable& timetable, std::size_t train) const {
    return router_.loadsOf(*timetable[train], slots_.slotAt(train));
}

}  // namespace turnback::detail
