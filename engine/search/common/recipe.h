#pragma once

#include <optional>
#include <span>

#include "engine/model/situation.h"

namespace turnback::detail {

/// How a control centre deals with a set of trains that run into a disruption.
struct Recipe {
    enum class Cut : std::uint8_t {
        /// Short-turning: the train ends before the gap, and its unit takes over a train from the other side.
        Turn,
        EndShort,
        Cancel
    };

    /// A train waits for the line to reopen if that is no longer than this.
    Seconds holdUpTo{};
    /// Where the line is down to a single track, one in this many trains from each side goes through. With 0, none
    /// does.
    int throughOneIn = 1;
    /// Which of `detoursAround` to take, where 0 is the best. If this is unset, no train is diverted.
    std::optional<std::size_t> detour;
    bool stopsOnDetour = true;
    Cut cut = Cut::Turn;
    /// Trains that call at this station before the gap end there. The others end as close to the gap as they can.
    std::optional<StationId> turnAt;
    /// How late a train may start for the sake of a turning unit.
    Seconds unitWait{};
    /// Whether a unit may take over a train of another line.
    bool mixesLines = true;
    bool usesReserves = false;
    /// Whether the plan has to be runnable. Sets then stay in their pools, and trains end only where they can turn.
    bool keepsSets = true;
};

/// Undoes the measures requested so far for the trains, and then treats them by the recipe.
void applyRecipe(const Situation& situation, Plan& requested, std::span<const TrainId> trains, const Recipe& recipe);

/// Restarts the trains' cancelled stretches wherever a free unit can take them over, or a reserve if the recipe allows.
void takeOverPaths(const Situation& situation, Plan& requested, std::span<const TrainId> trains, const Recipe& recipe);

/// Ends the running train before the first closed link that it would wait for too long.
void keepOutOfBlockages(const Situation& situation, Plan& requested, const std::string& train, Seconds holdUpTo);

}  // namespace turnback::detail
