#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/ids.h"
#include "engine/model/time.h"

namespace turnback {

enum class Rule : std::uint8_t { Route, Delay, Past, Blockage, Headway, Platforms, Units };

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
    /// Of two trains that meet, the later.
    TrainCall culprit;
    std::optional<TrainCall> other;
    StationId station;
    /// Set where the conflict is on the line that leaves `station`.
    std::optional<LinkId> link;
    Time time;
    std::string text;
};

using Conflicts = std::vector<Conflict>;

}  // namespace turnback
