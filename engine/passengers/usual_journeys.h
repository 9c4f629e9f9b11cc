#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/passengers/offer.h"
#include "engine/passengers/outset.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

class Loader;

/// The journeys that passengers ride until `now`, and how far each has come by then. Legs have the numbers of the
/// outset's timetable. It is immutable, so threads can share it.
class UsualJourneys {
public:
    struct Entry {
        Headcount size = 0;
        std::uint32_t demandRow = 0;
        Cost cost = 0;
        std::uint32_t firstRide = 0;
        std::uint32_t rideCount = 0;
        RefusedLegs refusal;
        bool givesUp = false;
        /// Whether nothing that happens from `now` on can change the journey.
        bool isSettled = false;
    };

    /// The passengers of a usual journey that is not settled.
    struct Traveller {
        /// The rest of the usual way. For those who have set out, it begins with the last leg that has left.
        Offer way;
        /// What those who have set out had paid when that leg left.
        Cost costSoFar = 0;
        /// A plan gets no credit for a journey that is cheaper than this.
        Cost normalCost = 0;
        std::uint32_t entry = 0;
        bool givesUp = false;
    };

    /// Assigns the passengers to the outset's timetable, unless their journeys are given.
    UsualJourneys(const Scenario& scenario, const PriorityList& passengers, Outset outset);
    /// Takes the journeys from a loader that has loaded the outset's timetable.
    UsualJourneys(const Scenario& scenario, const Loader& loaded, Outset outset);

    [[nodiscard]] Time now() const { return outset_.now; }
    [[nodiscard]] const Timetable& timetable() const { return outset_.timetable; }
    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
    [[nodiscard]] std::span<const LegRange> ridesOf(const Entry& entry) const {
        return std::span(rides_).subspan(entry.firstRide, entry.rideCount);
    }
    [[nodiscard]] std::span<const LegRange> laterRidesOf(const Offer& way) const {
        return std::span(rides_).subspan(way.laterRides, way.laterRideCount);
    }
    [[nodiscard]] const LegTable& table() const { return table_; }
    [[nodiscard]] bool hasLeft(LegIndex leg) const { return departures_[leg] < now(); }
    [[nodiscard]] Headcount loadOn(LegIndex leg) const { return loads_[leg]; }
    [[nodiscard]] const CostSum& settledCosts() const { return settled_; }
    /// The cost of the row's best choice in the planned timetable, on empty trains.
    [[nodiscard]] Cost plannedCostOf(std::uint32_t demandRow) const { return plannedCosts_[demandRow]; }

    /// The travellers as groups. In this list, a group's `demandRow` is the number of its traveller.
    [[nodiscard]] const PriorityList& travellers() const { return *groups_; }
    [[nodiscard]] const Traveller& travellerOf(const Group& group) const { return travellers_[group.demandRow]; }
    [[nodiscard]] Cost normalCostOf(const Group& group) const { return normalCosts_[group.demandRow]; }
    [[nodiscard]] std::span<const Group> underWay() const { return underWay_; }

    [[nodiscard]] const SharedPast& past() const { return past_; }

    /// The journeys as they would be if nothing changed.
    [[nodiscard]] Assignment assignment() const;

private:
    void takeFrom(const Loader& loaded);
    void takeGiven(const PriorityList& passengers);
    void index(const PriorityList& passengers, std::span<const Cost> normalCosts);
    void follow(std::uint32_t number, const Group& group, Cost normalCost, std::vector<Group>& groups);
    /// The cost of the rides until the leg `until` leaves, or until they end.
    [[nodiscard]] Cost priceOf(Time desired, std::span<const LegRange> rides, LegIndex until = kNoLeg) const;

    const Scenario& scenario_;
    GeneralisedCost generalised_;
    Outset outset_;
    LegTable table_;
    std::vector<Time> departures_;
    std::vector<Headcount> loads_;
    SharedPast past_{scenario_, outset_};

    std::vector<Entry> entries_;
    std::vector<LegRange> rides_;
    std::vector<Cost> plannedCosts_;
    CostSum settled_;
    std::vector<Traveller> travellers_;
    /// A copy of each traveller's `normalCost`, which is small enough to stay in the cache while the trains are filled.
    std::vector<Cost> normalCosts_;
    std::optional<PriorityList> groups_;
    std::vector<Group> underWay_;
};

}  // namespace turnback::detail
