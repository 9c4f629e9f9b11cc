#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// How long after its arrival a train's set can start a planned working.
inline Seconds restAfter(const Situation& situation, const Train& train) {
    return situation.endsShort(train) ? situation.settings().turn : situation.settings().layover;
}

/// A station that ends the day with more or fewer sets of a pool than the planned timetable leaves there.
struct NightImbalance {
    StationId station;
    PoolId pool;
    /// The number of sets too many; it is negative if sets are lacking.
    int sets = 0;
    bool operator==(const NightImbalance&) const = default;
};

/// The sets that are out of place at night. A reserve that has been used counts as lacking where it started. The plan's
/// structure must be sound.
std::vector<NightImbalance> nightImbalancesOf(const Situation& situation, const Plan& plan);

/// For example, "At night, S1 has 1 set too many at Thun and 1 too few at Bern." It is empty if all sets are in place.
std::string describe(const Situation& situation, const std::vector<NightImbalance>& imbalances);

}  // namespace turnback::detail
