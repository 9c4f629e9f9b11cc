#pragma once

#include <vector>

#include "engine/dispatch/runner.h"

namespace turnback::detail {

/// A set that is at a station, or on its way there.
struct Visit {
    /// The train that brings it; unset if it has stood there since the night.
    std::optional<RunnerId> runner;
    /// The stock that it belongs to while it is idle.
    std::optional<StockId> stock;
    StationId cameFrom;
    Time arrival = Time::min();
    /// It is unknown until the set has been given its path out of the station.
    Time clear = kUnknownTime;
    /// Until when it takes up a platform. It is unknown while it keeps the platform until it leaves.
    Time standsUntil = Time::min();
    bool hasArrived = true;
    /// Whether its leg leaves from `now` on. Only such an arrival can break a rule.
    bool isOpen = false;
};

/// The sets at the stations that have limited room, during a retiming. At other stations it keeps nothing.
class StationBook {
public:
    /// Without `countsSets`, only the platforms are limited.
    StationBook(const Situation& situation, bool countsSets);

    [[nodiscard]] int platformsAt(StationId station) const { return situation_.stabling().roomAt(station).platforms; }
    [[nodiscard]] int roomAt(StationId station) const {
        return countsSets_ ? situation_.stabling().roomAt(station).sets : kUnlimitedRoom;
    }
    [[nodiscard]] bool isLimited(StationId station) const { return platformsAt(station) < kUnlimitedRoom; }
    [[nodiscard]] const std::vector<Visit>& visitsAt(StationId station) const { return visits_[station]; }

    void add(StationId station, const Visit& visit, Time now);
    /// The visit of the set that this train brings or has brought, and that has no path out yet. It is null if none is
    /// kept.
    Visit* find(StationId station, RunnerId runner);
    /// The same for a set of the stock that has stood there since the night.
    Visit* findStabled(StationId station, StockId stock);

    /// How many sets are there at this moment, and how many of them take up a platform.
    [[nodiscard]] int setsAt(StationId station, Time now) const;
    [[nodiscard]] int standingAt(StationId station, Time now) const;
    /// Whether the train's set could have kept a platform from its arrival up to `until`, and so far. A set that forms
    /// another train counts as having done so, although nobody knew of that when it arrived.
    [[nodiscard]] bool couldHaveStood(StationId station, const Visit& visit, Time until) const;
    /// Makes it so, for a set whose visit may no longer be kept.
    void keepPlatform(StationId station, const Visit& visit, Time until);

private:
    const Situation& situation_;
    bool countsSets_;
    IdVector<StationId, std::vector<Visit>> visits_;
    /// The visits that are over and took up a platform, at the stations that have more room than platforms.
    IdVector<StationId, std::vector<Visit>> past_;
};

}  // namespace turnback::detail
