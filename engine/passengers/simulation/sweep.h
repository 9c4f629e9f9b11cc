#pragma once

#include <span>
#include <vector>

#include "engine/passengers/simulation/belief.h"
#include "engine/passengers/simulation/simulation.h"

namespace turnback::detail {

/// Moves passengers through the day, departure by departure (Kroon et al. 2015, algorithm 1).
///
/// Each party waits for the train that brings it to its destination earliest in the timetable that it believes in. At a
/// departure, those on board come first, and the room that is left is shared among the waiting parties in
/// proportion to their sizes. Those left behind choose again. At each arrival a party stays on, changes or finishes,
/// and it gives up once it sees no way to arrive by its deadline.
class Sweep {
public:
    /// All three must outlive it. The prospects must be set before the first belief is lived through.
    Sweep(const Scenario& scenario, const Timetable& actual, const std::vector<std::optional<Prospect>>& prospects);

    [[nodiscard]] const LegTable& table() const { return table_; }

    /// Simulates the period for which the belief holds. At its start, everyone under way chooses again.
    void liveThrough(Belief& belief);
    /// The journeys, loads and refusals. The assignment's totals are left at zero.
    [[nodiscard]] Assignment flows() &&;
    [[nodiscard]] const std::vector<TurningAway>& turnedAway() const { return turnedAway_; }

private:
    static constexpr std::uint32_t kNoRide = ~std::uint32_t{0};

    /// Passengers of one demand row who have shared every step so far. Kroon et al. (2015) call this a container.
    struct Party {
        std::uint32_t row;
        Headcount size;
        /// The station where they wait, and the time from which they can board there.
        StationId station;
        Time ready;
        /// While they are on a train, this is the leg on which they boarded it.
        LegIndex boarded = 0;
        std::uint32_t lastRide = kNoRide;
    };
    /// One entry of a party's history, which is a list linked backwards so that parties that split can share its
    /// earlier part. A ride with no legs records a refusal.
    struct PastRide {
        LegRange legs;
        std::uint32_t before;
    };
    struct Vehicle {
        std::vector<Party> onBoard;
        LegIndex lastLeg = 0;
    };

    [[nodiscard]] EarliestArrivalScan::Choice bestBoarding(const Party& party, StationId station, Time from) const;
    [[nodiscard]] bool isInTime(const Party& party, Outlook outlook) const;
    void wait(const Party& party, Time now);
    void follow(const Party& party, const EarliestArrivalScan::Choice& choice, Time now);
    void depart(const LegTable::Departure& departure);
    void putOffExcess(Vehicle& vehicle, Headcount room, Time now);
    void arrive(Vehicle& vehicle);
    bool getsOff(Party& party, LegIndex leg);
    void refuse(Party& party, LegIndex leg);
    void alight(Party& party, LegIndex leg);
    void finish(const Party& party, Time time, bool hasArrived);

    const Scenario& scenario_;
    const Timetable& actual_;
    const std::vector<std::optional<Prospect>>& prospects_;
    LegTable table_;
    Belief* belief_ = nullptr;

    /// For each leg, the parties that mean to board it, and whether it can still be boarded.
    std::vector<std::vector<Party>> waiting_;
    std::vector<bool> canBeBoarded_;
    /// The parties whose chosen train leaves only after the next announcement.
    std::vector<Party> awaitingNews_;
    std::vector<Vehicle> vehicles_;

    std::vector<PastRide> history_;
    std::vector<Headcount> loads_;
    std::vector<Headcount> refused_;
    std::vector<Journey> journeys_;
    std::vector<TurningAway> turnedAway_;
};

}  // namespace turnback::detail
