#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/ids.h"

namespace turnback {

/// A unit's work in one train, from one of its calls to a later one.
struct Stint {
    std::string train;
    std::uint32_t fromCall = 0;
    std::uint32_t toCall = 0;
    /// The unit's place in the train as it leaves `fromCall`; 0 is the front.
    std::uint32_t position = 0;
    bool operator==(const Stint&) const = default;
};

/// The work of one rolling stock unit over the day.
struct Duty {
    std::string unit;
    std::string type;
    /// The station where the unit starts the day.
    StationId depot;
    /// The stints are in running order. A unit that only stands by has none.
    std::vector<Stint> stints;
    bool operator==(const Duty&) const = default;
};

using Circulation = std::vector<Duty>;

}  // namespace turnback
