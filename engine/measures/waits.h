#pragma once

#include <cstdint>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Time that a train loses at a call or on the leg after it. Lateness that it merely brings along is no wait.
struct Wait {
    enum class Cause : std::uint8_t {
        /// The line ahead is closed, and then the queue for it clears.
        Blockage,
        OpposingTrain,
        TrainAhead,
        /// No platform is free at the next station.
        Platform,
        Connection,
        /// Nothing forces it: it is there to suit passengers, or was ordered by hand.
        Choice
    };

    const Train* train = nullptr;
    std::size_t call = 0;
    /// Lost by running slowly rather than by standing.
    bool onTheLine = false;
    /// When the train could have left the call.
    Time from;
    Seconds lost{};
    Cause cause = Cause::Choice;
    /// The train that it waits for, if any.
    const Train* other = nullptr;

    [[nodiscard]] bool isForced() const { return cause < Cause::Platform; }
};

/// In the order of the plan's trains and their calls. They point into the plan and the situation.
std::vector<Wait> waitsOf(const Situation& situation, const Plan& plan);

}  // namespace turnback
