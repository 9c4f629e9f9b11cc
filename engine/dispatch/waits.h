#pragma once

#include <cstdint>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Time that a train loses at a call or on the leg after it. Lateness that it merely brings along is no wait.
struct Wait {
    enum class Cause : std::uint8_t {
        /// The line ahead is closed. This includes the time that the queue takes to clear after it reopens.
        Blockage,
        OpposingTrain,
        TrainAhead,
        /// No platform is free at the next station.
        Platform,
        Connection,
        /// Nothing forces the wait: it is there to suit passengers, or was put in by hand.
        Choice,
        /// The train is at its origin, and its set is late.
        Set
    };

    const Train* train = nullptr;
    std::size_t call = 0;
    /// Whether the time is lost by running slowly on the leg rather than by standing at the call.
    bool onTheLine = false;
    /// When the train could have left the call.
    Time from;
    Seconds lost{};
    Cause cause = Cause::Choice;
    /// The train that it waits for, if any.
    const Train* other = nullptr;

    [[nodiscard]] bool isForced() const { return cause < Cause::Platform || cause == Cause::Set; }
};

/// Lists the waits in the order of the plan's trains and their calls. They point into the plan and the situation.
std::vector<Wait> waitsOf(const Situation& situation, const Plan& plan);

}  // namespace turnback
