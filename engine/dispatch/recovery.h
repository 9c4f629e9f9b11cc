#pragma once

#include <map>
#include <vector>

#include "engine/dispatch/empty_runs.h"
#include "engine/dispatch/railway.h"

namespace turnback::detail {

/// Brings back the sets that a disruption has left in the wrong place, as a retiming goes on.
///
/// A set is spare if its station will not need it for any departure, nor at night. In order of preference, it runs
/// empty to a working that would have no set, takes such a working over where that comes by, runs empty to a station
/// that will lack a set at night, or is put away where there is room. It waits for the line to reopen only where it is
/// in nobody's way.
class Recovery {
public:
    Recovery(Railway& railway, bool takesOverWorkings);

    /// Finds work for the spare sets. With `isLastChance`, nothing is put off. Returns the trains that are to start.
    std::vector<RunnerId> review(bool isLastChance);
    /// Moves an idle set out of a station that a train is waiting to enter, if one has nothing to do there soon.
    std::optional<RunnerId> makeRoomAt(StationId station, bool onlySpareSets);
    /// Whether no station lacks a set, and each that has one too many has room for it all day.
    [[nodiscard]] bool isSettled() const;
    /// Notes a working that found no set. A spare set on its route may still run the rest of it.
    void offer(RunnerId dropped) { dropped_.push_back(dropped); }

private:
    /// A stock that will lack a set.
    struct Need {
        StockId stock;
        /// The first working that will have none; unset if the set is only lacking at night.
        std::optional<RunnerId> working;
    };
    struct Needs {
        std::uint32_t revision = 0;
        Time since;
        std::vector<Need> needs;
    };
    /// How soon a set has to leave.
    enum class Urgency : std::uint8_t { MayStay, MayWait, MustLeave };

    const std::vector<Need>& needsOf(PoolId pool);
    [[nodiscard]] Urgency urgencyAt(StockId stock) const;
    [[nodiscard]] int spareRoomAt(StationId station) const;
    [[nodiscard]] std::optional<RunnerId> movableSetOf(StockId stock) const;

    std::optional<RunnerId> findWork(RunnerId unit, Urgency urgency, bool isLastChance);
    /// An empty run that meets a need, and whether it comes in time for a working.
    struct Delivery {
        Train run;
        bool savesWorking = false;
        /// When it should leave, so as not to fill a station that has no use for it yet.
        Time bestStart;
    };
    [[nodiscard]] std::optional<Delivery> bestDelivery(RunnerId unit, const EmptyRoutes& routes, Urgency urgency);
    [[nodiscard]] std::optional<Train> runToStorage(RunnerId unit, const EmptyRoutes& routes) const;
    std::optional<RunnerId> takeOver(RunnerId unit, Seconds longestWait);
    std::optional<RunnerId> send(RunnerId unit, Train run);

    Railway& railway_;
    const Situation& situation_;
    bool takesOverWorkings_;
    IdVector<PoolId, Needs> needs_;
    /// Nothing was found for this set when it was last looked at. Unless its pool's trains change, it is left until
    /// then.
    struct Postponement {
        std::uint32_t revision = 0;
        Time until;
    };
    std::map<std::pair<RunnerId, Urgency>, Postponement> postponed_;
    std::vector<RunnerId> dropped_;
    int emptyRunsNamed_ = 0;
};

/// How often the spare sets are looked at.
inline constexpr Seconds kReviewInterval = minutes(4);

}  // namespace turnback::detail
