#pragma once

#include <span>
#include <vector>

#include "engine/passengers/cost_bounds.h"
#include "engine/passengers/leg_table.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

enum class Room : std::uint8_t { AsTimetabled, Unlimited };

/// What time on one leg counts for, and time standing at the stop after it.
struct Discomfort {
    double moving = 1;
    double staying = 1;
};

/// The cheapest thing left for a group to do: some rides, or none if it opts out.
struct Offer {
    Cost cost = 0;
    /// The first boarding at the origin that is not early; kept, so that looking again need not search for it.
    BoardingIndex firstLate = 0;
    /// Most journeys have one ride, which so needs no second look into memory.
    LegRange firstRide;
    std::uint32_t laterRides = 0;
    std::uint32_t laterRideCount = 0;

    [[nodiscard]] bool optsOut() const { return firstRide.end == 0; }
};

/// Finds cheapest journeys over the legs that still have room; of equally cheap ones, the one that leaves first.
/// It follows the cost bounds, and raises them only along a path that turns out to be full.
class Router {
public:
    explicit Router(const Scenario& scenario) : scenario_(scenario), tariff_(scenario.settings) {}

    /// Starts again with empty trains; earlier offers lapse. `discomfort` is empty, or has an entry for each leg.
    void load(const Timetable& timetable, Room room, std::span<const Discomfort> discomfort = {});

    /// Sets each group's offer, at its rank. The groups must be in the order of `PriorityList::byTrip`.
    void offerToAll(std::span<const PriorityList::Ranked> groups, std::span<Offer> offers);
    /// For a group whose earlier offer is full.
    Offer offerAgain(const Group& group, const Offer& earlier) { return cheapest(group, earlier.firstLate); }

    /// Puts as many of `wanting` on the offer's rides as fit, and says how many that is.
    Headcount board(const Offer& offer, Headcount wanting) {
        Headcount overflow = 0;
        forEachLeg(offer, [&](Headcount& room) { overflow = std::min(overflow, room -= wanting); });
        if (overflow < 0) forEachLeg(offer, [&](Headcount& room) { room -= overflow; });
        return wanting + overflow;
    }

    [[nodiscard]] std::span<const LegRange> laterRidesOf(const Offer& offer) const {
        return {rides_.data() + offer.laterRides, offer.laterRideCount};
    }
    /// Only without discomfort.
    [[nodiscard]] Time departureOf(const Offer& offer) const;
    [[nodiscard]] Headcount roomOn(LegIndex leg) const { return room_[leg]; }
    [[nodiscard]] const LegTable& table() const { return table_; }

private:
    static constexpr LegIndex kNoLeg = ~LegIndex{0};

    struct Step {
        Cost cost;
        LegIndex next;
    };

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

    const Scenario& scenario_;
    Tariff tariff_;
    LegTable table_;
    CostBounds bounds_;
    std::vector<Headcount> room_;
    std::vector<LegRange> rides_;
};

}  // namespace turnback::detail
