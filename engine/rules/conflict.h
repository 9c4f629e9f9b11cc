#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback {

/// A plan that keeps the first seven is *lawful*. One that keeps all ten is *runnable*.
enum class Rule : std::uint8_t { Route, Delay, Past, Blockage, Headway, Platforms, Units, Sets, Room, Routes };

std::string_view nameOf(Rule rule);

/// One call of one running train, and so also the leg that leaves it.
struct TrainCall {
    std::string train;
    std::size_t call = 0;
    bool operator==(const TrainCall&) const = default;
};

/// One way in which a plan breaks a rule, with its place and time so that it can be drawn.
struct Conflict {
    Rule rule = Rule::Route;
    /// The train that breaks the rule. Where two trains conflict, this is the later one and `other` is the earlier.
    TrainCall culprit;
    std::optional<TrainCall> other;
    StationId station;
    /// This is set if the conflict is on a link that leaves `station`, and not in the station itself.
    std::optional<LinkId> link;
    Time time;
    std::string text;
};

using Conflicts = std::vector<Conflict>;

}  // namespace turnback
