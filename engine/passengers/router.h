#pragma once

#include <span>
#include <vector>

#include "engine/passengers/cost_bounds.h"
#include "engine/passengers/usual_journeys.h"

namespace turnback::detail {

enum class Room : std::uint8_t { AsTimetabled, Unlimited };

/// The crowding multipliers for time on one leg, and for time on board at the stop after it.
struct Discomfort {
    double moving = 1;
    double staying = 1;
};

/// Finds the cheapest journeys over the legs that still have room. Of equally cheap ones it takes the one that leaves
/// first.
///
/// It does not search the network for each group. `CostBounds` gives the cost from every leg to the destination on
/// empty trains, and the router picks the best departure by those bounds and follows them from leg to leg. When it
/// meets a full leg, it raises that leg's bound, steps back, and corrects the bounds of the legs before it until
/// another way is the cheapest. Trains only fill up, so the raised bounds stay valid and save later groups the same
/// work. The one exception is a place that someone on board has kept and gives up; the bounds are then lowered again.
class Router {
public:
    /// With usual journeys, the groups are their travellers, and every timetable must share their past.
    explicit Router(const Scenario& scenario, const UsualJourneys* usual = nullptr);

    /// Starts again with empty trains; earlier offers lapse. `discomfort` is empty, or has an entry for each leg.
    void load(const Timetable& timetable, Room room, std::span<const Discomfort> discomfort = {});

    /// Sets each group's offer, at its rank. The groups must be in the order of `PriorityList::byTrip`.
    void offerToAll(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers);
    /// Finds the next best offer for a group whose earlier offer is full.
    Offer offerAgain(const Group& group, const Offer& earlier) { return cheapest(group, earlier.firstLate); }
    Offer offerAfresh(const Group& group) {
        return cheapest(group,
                        table_.boardingFrom(group.origin, std::max(group.desiredDeparture, group.earliestDeparture)));
    }

    // These are in router_resuming.cpp, and do nothing without usual journeys.
    /// Finds the usual legs among the present ones. `load` does so itself, but `revise` does not.
    void findUsualLegs(const Timetable& timetable, const TrainSlots* slots = nullptr);
    /// Lets those on board keep their places on the rest of their usual rides, as far as their trains follow them.
    void keepPlaces();
    /// Frees the places that a group has kept until its turn.
    void releasePlaces(const Group& group);
    /// The present number of a leg of the usual journeys; `kNoLeg` if it no longer runs at its usual times.
    [[nodiscard]] LegIndex presentLegOf(LegIndex usual) const { return presentLegs_[usual]; }
    [[nodiscard]] Cost normalCostOf(const Group& group) const {
        return usual_ != nullptr ? usual_->normalCostOf(group) : 0;
    }
    [[nodiscard]] CostSum settledCosts() const { return usual_ != nullptr ? usual_->settledCosts() : CostSum(); }

    /// Removes and adds the changed trains; the added ones are empty. Other trains keep their room, and offers that use
    /// only those stay valid. The bounds are those of empty trains again once `reviseBounds` has been called for each
    /// block of `kLanes` destinations.
    LegTable::Change revise(const TimetableChange& change, std::span<const std::uint32_t> positions);
    const Ripples& reviseBounds(StationId destination, const LegTable::Change& change) {
        return bounds_.revise(destination, table_, change, generalised_);
    }

    /// Puts as many of `wanting` on the offer's rides as fit, and says how many that is.
    Headcount board(const Offer& offer, Headcount wanting) {
        Headcount overflow = 0;
        forEachLeg(offer, [&](Headcount& room) { overflow = std::min(overflow, room -= wanting); });
        if (overflow < 0) forEachLeg(offer, [&](Headcount& room) { room -= overflow; });
        return wanting + overflow;
    }

    template <class Visit>
    void forEachRide(const Offer& offer, Visit visit) const {
        if (offer.optsOut()) return;
        visit(offer.firstRide);
        for (const LegRange& ride : laterRidesOf(offer)) visit(ride);
    }
    [[nodiscard]] bool isSame(const Offer& a, const Offer& b) const {
        return a.cost == b.cost && a.firstRide == b.firstRide && std::ranges::equal(laterRidesOf(a), laterRidesOf(b));
    }
    /// The number of rides stored for the offers made since the last `load`.
    [[nodiscard]] std::size_t rideCount() const { return rides_.size(); }

    /// This is derived from the leg's cost, so it is right only if the timetable was loaded without discomfort.
    [[nodiscard]] Time departureOf(LegIndex leg) const {
        return table_.legs[leg].arrival - Seconds(table_.legs[leg].moving / kCostPerSecond);
    }
    /// A lower bound on the cost of the group's journey, whenever it leaves.
    Cost leastCostOf(const Group& group) {
        return bounds_.towards(group.destination, table_, generalised_).fromStation(group.origin);
    }
    /// A leg is full if this is 0.
    [[nodiscard]] Headcount& roomOn(LegIndex leg) { return room_[leg]; }
    [[nodiscard]] Headcount roomFor(const LegRange& ride) const {
        return *std::min_element(&room_[ride.first], room_.data() + ride.end);
    }
    [[nodiscard]] std::vector<double> loadsOf(const Train& train, std::size_t slot) const;
    [[nodiscard]] std::uint32_t trainOf(LegIndex leg) const { return table_.legs[leg].train; }
    [[nodiscard]] const LegTable& table() const { return table_; }
    [[nodiscard]] const GeneralisedCost& generalised() const { return generalised_; }

private:
    struct Step {
        Cost cost;
        LegIndex next;
    };

    [[nodiscard]] std::span<const LegRange> laterRidesOf(const Offer& offer) const {
        return {rides_.data() + offer.laterRides, offer.laterRideCount};
    }

    template <class Visit>
    void forEachLeg(const Offer& offer, Visit visit) {
        const LegRange* later = rides_.data() + offer.laterRides;
        const LegRange* const end = later + offer.laterRideCount;
        for (LegRange ride = offer.firstRide;; ride = *later++) {
            for (LegIndex leg = ride.first; leg < ride.end; ++leg) visit(room_[leg]);
            if (later == end) return;
        }
    }

    void offerToTrip(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers);
    Offer cheapest(const Group& group, BoardingIndex firstLate);
    [[nodiscard]] Step bestBoarding(const Group& group, BoardingIndex firstLate, CostBounds::Towards bounds) const;
    [[nodiscard]] Step bestStep(LegIndex index, StationId destination, CostBounds::Towards bounds) const;
    bool trace(LegIndex first, StationId destination, CostBounds::Towards bounds, Offer& offer);
    [[nodiscard]] Headcount roomAtFirst(const Train& train, std::size_t leg) const;

    void offerWaysOn(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers, CostBounds::Towards bounds);
    Offer wayOn(const Group& group, CostBounds::Towards bounds);
    [[nodiscard]] Offer orUsualWay(const Group& group, const Offer& offer);
    [[nodiscard]] std::optional<LegRange> presentRideOf(const LegRange& usual) const;
    [[nodiscard]] LegRange keptLegsOf(const Group& group) const;
    void lowerBoundsIfReopened();

    const Scenario& scenario_;
    GeneralisedCost generalised_;
    LegTable table_;
    CostBounds bounds_;
    std::vector<Headcount> room_;
    std::vector<LegRange> rides_;

    const UsualJourneys* usual_;
    std::vector<LegIndex> presentLegs_;
    /// For each traveller who is under way, the legs on which they keep a place.
    std::vector<LegRange> kept_;
    /// Where a train has become smaller, the places that those on board keep beyond its capacity.
    std::map<LegIndex, Headcount> overbooked_;
    /// Whether a bound has been raised because the leg was full.
    std::vector<std::uint8_t> isKnownFull_;
    /// The legs known to be full on which places have been released since the last search.
    std::vector<LegIndex> released_;
};

}  // namespace turnback::detail
