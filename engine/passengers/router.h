#pragma once

#include <span>
#include <vector>

#include "engine/passengers/cost_bounds.h"
#include "engine/passengers/leg_table.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

enum class Room : std::uint8_t { AsTimetabled, Unlimited };

/// The legs from `first` up to but not at `end`, all of one train.
struct LegRange {
    LegIndex first;
    LegIndex end;
};

/// The cheapest thing left for a group to do: some rides, or none if it opts out.
struct Offer {
    Cost cost = 0;
    std::uint32_t firstRide = 0;
    std::uint32_t rideCount = 0;

    [[nodiscard]] bool optsOut() const { return rideCount == 0; }
};

/// Finds cheapest journeys over the legs that still have room. It follows the cost bounds, and raises them only
/// along a path that turns out to be full.
class Router {
public:
    explicit Router(const Scenario& scenario) : scenario_(scenario), tariff_(scenario.settings) {}

    /// Starts again with empty trains; earlier offers lapse.
    void load(const Timetable& timetable, Room room);

    /// Of equally cheap journeys, the one that leaves first.
    Offer cheapest(const Group& group);

    /// Puts as many of `wanting` on the offer's rides as fit, and says how many that is.
    Headcount board(const Offer& offer, Headcount wanting) {
        Headcount overflow = 0;
        for (const LegRange& ride : ridesOf(offer)) {
            for (LegIndex leg = ride.first; leg < ride.end; ++leg) overflow = std::min(overflow, room_[leg] -= wanting);
        }
        if (overflow == 0) return wanting;
        for (const LegRange& ride : ridesOf(offer)) {
            for (LegIndex leg = ride.first; leg < ride.end; ++leg) room_[leg] -= overflow;
        }
        return wanting + overflow;
    }

    [[nodiscard]] std::span<const LegRange> ridesOf(const Offer& offer) const { return {rides_.data() + offer.firstRide, offer.rideCount}; }
    [[nodiscard]] Time departureOf(const Offer& offer) const;
    [[nodiscard]] Headcount roomOn(LegIndex leg) const { return room_[leg]; }
    [[nodiscard]] const LegTable& table() const { return table_; }

private:
    static constexpr LegIndex kNoLeg = ~LegIndex{0};

    struct Step {
        Cost cost;
        LegIndex next;
    };

    [[nodiscard]] Step bestBoarding(const Group& group, BoardingIndex firstLate, CostBounds::Towards bounds) const;
    [[nodiscard]] Step bestStep(LegIndex index, StationId destination, CostBounds::Towards bounds) const;
    bool trace(LegIndex first, StationId destination, CostBounds::Towards bounds);
    Offer recordPath(Cost cost);

    const Scenario& scenario_;
    Tariff tariff_;
    LegTable table_;
    CostBounds bounds_;
    std::vector<Headcount> room_;
    std::vector<LegIndex> path_;
    std::vector<LegRange> rides_;
};

}  // namespace turnback::detail
