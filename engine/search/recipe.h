#pragma once

#include <optional>
#include <span>

#include "engine/model/situation.h"

namespace turnback::detail {

/// How a control centre deals with a set of trains that run into a disruption.
struct Recipe {
    enum class Cut : std::uint8_t {
        /// End before the gap; the unit takes over a train from the other side.
        Turn,
        EndShort,
        Cancel
    };

    /// A train waits for the line to reopen if that is no longer than this.
    Seconds holdUpTo{};
    /// Of the trains that meet a single line from one side, one in so many goes through; 0 for none.
    int throughOneIn = 1;
    /// Which of the ways round to take, best first; unset for none.
    std::optional<std::size_t> detour;
    bool stopsOnDetour = true;
    Cut cut = Cut::Turn;
    /// For trains that call there before the gap; the others turn at the last stop they can.
    std::optional<StationId> turnAt;
    /// How late a train may start for the sake of a turning unit.
    Seconds unitWait{};
    bool mixesLines = true;
    bool usesReserves = false;
};

/// Undoes what was planned for the trains, then treats them by the recipe.
void applyRecipe(const Situation& situation, Plan& wishes, std::span<const TrainId> trains, const Recipe& recipe);

/// Runs the trains' cancelled stretches wherever a free unit, or by the recipe a reserve, can take them over.
void takeOverPaths(const Situation& situation, Plan& wishes, std::span<const TrainId> trains, const Recipe& recipe);

/// Ends the running train before the first closed link that it would wait for too long.
void keepOutOfBlockages(const Situation& situation, Plan& wishes, const std::string& train, Seconds holdUpTo);

}  // namespace turnback::detail
