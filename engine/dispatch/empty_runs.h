#pragma once

#include <optional>

#include "engine/model/shortest_paths.h"
#include "engine/model/situation.h"

namespace turnback::detail {

/// The ways by which the set of a train that has ended can run empty to other stations. They keep off the links that
/// bar its pool, and prefer those that the pool runs over anyway. Where the set cannot turn, they may lead on to the
/// next station that can, and back from there.
class EmptyRoutes {
public:
    /// The set leaves no earlier than `start`. The situation and the train must outlive this.
    EmptyRoutes(const Situation& situation, const Train& unit, Time start);

    /// How long the way takes, with waits for closed links and penalties; unset if there is none.
    [[nodiscard]] std::optional<Seconds> effortTo(StationId station) const;
    /// The nameless empty run to a station that can be reached. It starts late enough to meet no closed link, so that
    /// it does not stand in the way of others.
    [[nodiscard]] Train runTo(StationId station) const;

private:
    [[nodiscard]] ShortestPaths<Seconds> pathsFrom(StationId origin, Time start, std::optional<LinkId> excluded) const;
    [[nodiscard]] bool goesByTurningStation(StationId station) const;

    const Situation& situation_;
    const Train& unit_;
    StationId origin_;
    Time start_;
    ShortestPaths<Seconds> direct_;
    /// These two are set only if the set cannot turn where it is.
    std::optional<StationId> turningStation_;
    ShortestPaths<Seconds> afterTurning_;
};

}  // namespace turnback::detail
