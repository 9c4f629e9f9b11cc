#pragma once

#include "engine/blocks/micro.h"

namespace turnback::detail::micro {

/// Consecutive calls of a train along a corridor.
struct Stretch {
    /// The train's position in the timetable.
    std::size_t train = 0;
    std::size_t firstCall = 0;
    std::size_t lastCall = 0;
};

/// The part of a timetable that a `CorridorScope` selects, with all defaults filled in. The stretches are sorted by
/// their first departure.
struct Extract {
    StationPath corridor;
    /// Each station's index along the corridor. Unset for stations that are not on it.
    IdVector<StationId, std::optional<std::size_t>> places;
    Time from;
    Time until;
    std::vector<Stretch> stretches;
};

Extract extractOf(const Situation& situation, const Timetable& timetable, const CorridorScope& scope);

}  // namespace turnback::detail::micro
