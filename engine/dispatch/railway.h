#pragma once

#include "engine/dispatch/open_line.h"
#include "engine/dispatch/set_book.h"
#include "engine/dispatch/station_book.h"
#include "engine/dispatch/track_book.h"

namespace turnback::detail {

/// The state of the railway at one moment of a retiming: the trains, and who has which track, platform and set.
struct Railway {
    /// With `keepsSets` it follows rules 8 and 9, and otherwise only rules 1 to 7.
    Railway(const Situation& ofSituation, std::size_t mostRunners, bool withSets);

    [[nodiscard]] const Settings& settings() const { return situation.settings(); }

    /// The first time at which the train's own rules let it leave the call that it is at or on its way to.
    [[nodiscard]] Time readyAt(const Runner& runner) const;
    /// Whether the train would pass its delay limit if its next leg ran so.
    [[nodiscard]] bool isTooLate(const Runner& runner, const Slot& slot) const;
    /// Until when the set of a train that ends at `arrival` will take up a platform. It is unknown if the set keeps the
    /// platform until it leaves.
    [[nodiscard]] Time standOfEnding(const Runner& runner, Time arrival) const;
    /// The visit of a train that has ended, as it was on arrival.
    [[nodiscard]] Visit visitOfEnded(RunnerId id) const;
    /// Whether the idle set of this train can form one that leaves for `next`.
    [[nodiscard]] bool canForm(RunnerId unit, StationId next) const;
    /// Takes the idle set of `unit` out of its stock, and promises it to `train`.
    void promise(RunnerId unit, RunnerId train);

    /// The station for which the train's set will leave this call in the same direction; unset if it can go back or
    /// stay.
    [[nodiscard]] std::optional<StationId> onwardFrom(const Runner& runner, std::size_t call) const;
    /// The same for a visit by a train that is out of course and has no path out yet; unset for any other.
    [[nodiscard]] std::optional<StationId> queuesFor(const Visit& visit) const;
    /// Whether a long queue of very late trains stands on the train's way. Each further train would keep such a jam
    /// going, since those in it pass their delay limits and end where they cannot turn.
    [[nodiscard]] bool runsIntoJam(const Train& train) const;
    /// Notes which station the train waits to enter, if any.
    void setWaiting(RunnerId id, std::optional<StationId> station);

    const Situation& situation;
    const bool keepsSets;
    Time now;
    Runners runners;
    TrackBook tracks;
    OpenLine line;
    StationBook stations;
    SetBook sets;
    /// How many trains wait to enter each station.
    IdVector<StationId, int> queues;
    int trainsWaiting = 0;

private:
    /// Until when a set that forms another train takes up a platform.
    [[nodiscard]] Time standOfForming(StationId station, Time arrival) const;
};

}  // namespace turnback::detail
