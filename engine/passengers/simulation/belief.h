#pragma once

#include <optional>
#include <vector>

#include "engine/passengers/earliest_arrival.h"

namespace turnback::detail {

/// The timetable that passengers believe in until the next news, with its legs matched to those that really run.
class Belief {
public:
    /// `actualLegs` is the table of `actual`.
    Belief(const Scenario& scenario, const Timetable& believed, Time from, Time until, const Timetable& actual,
           const LegTable& actualLegs);

    [[nodiscard]] EarliestArrivalScan& scan() { return scan_; }
    [[nodiscard]] Time from() const { return from_; }
    [[nodiscard]] Time until() const { return until_; }

    /// These two translate between the believed and the actual leg numbers. They give `kNoLeg` for a leg that leaves
    /// after the next announcement, and for an earlier leg only if a plan changes the past.
    [[nodiscard]] LegIndex actualOf(LegIndex believed) const { return actual_[believed]; }
    [[nodiscard]] LegIndex believedOf(LegIndex actual) const { return believed_[actual]; }

private:
    EarliestArrivalScan scan_;
    Time from_;
    Time until_;
    std::vector<LegIndex> actual_;
    std::vector<LegIndex> believed_;
};

}  // namespace turnback::detail
