#pragma once

#include <optional>
#include <string_view>

#include "engine/base/time.h"

namespace turnback::detail {

/// What retiming does when a train's set is late or missing.
struct SetPolicy {
    /// Whether a reserve stands in for a missing set. Otherwise the working is dropped.
    bool usesReserves = true;
    /// Whether a spare set may run the rest of a working that found no set at its origin.
    bool takesOverWorkings = true;
    /// A planned working that would wait longer than this for a late set is dropped; unset for the delay limit.
    std::optional<Seconds> longestWait;
    /// How late a piece that starts mid-route may leave while it waits for any set.
    Seconds longestWaitToTurn = minutes(10);
    /// Retiming gives up once it has changed more trains than this. A search uses it to waste no time on a collapse.
    std::optional<std::size_t> mostTrainsChanged;

    bool operator==(const SetPolicy&) const = default;
};

/// A requested piece with this as its `formedFrom` takes the first set that is free where it starts, and does not run
/// if none comes.
inline constexpr std::string_view kAnyFreeSet = "<any free set>";

}  // namespace turnback::detail
