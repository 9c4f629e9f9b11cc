#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "engine/model/settings.h"

namespace turnback {

/// One passenger's inconvenience in hundredths of a second on a moving train. Whole numbers make ties exact.
using Cost = std::int32_t;
inline constexpr Cost kCostPerSecond = 100;
inline constexpr Cost kCostPerMinute = 60 * kCostPerSecond;
/// The cost of a journey that cannot be made. It is small enough that adding any one step's cost does not overflow.
inline constexpr Cost kUnreachable = 1'000'000'000;

inline Cost costOfMinutes(double count) {
    return static_cast<Cost>(std::lround(count * kCostPerMinute));
}
constexpr double minutesOfCost(Cost cost) {
    return static_cast<double>(cost) / kCostPerMinute;
}

/// Millionths of a passenger: demand may be fractional, and a full train must be exactly full.
using Headcount = std::int64_t;
inline constexpr Headcount kOnePassenger = 1'000'000;

inline Headcount headcountOf(double passengers) {
    return std::llround(passengers * kOnePassenger);
}
constexpr double passengersOf(Headcount count) {
    return static_cast<double>(count) / kOnePassenger;
}

/// The generalised cost of each part of a journey (Binder 2017, equation 4.1).
class GeneralisedCost {
public:
    GeneralisedCost() = default;
    explicit GeneralisedCost(const Settings& settings)
        : dwell_(perSecond(settings.dwellWeight)),
          wait_(perSecond(settings.waitWeight)),
          early_(perSecond(settings.earlyWeight)),
          late_(perSecond(settings.lateWeight)),
          penalty_(costOfMinutes(settings.transferPenalty)) {}

    [[nodiscard]] static Cost moving(Seconds span) { return span.count() * kCostPerSecond; }
    [[nodiscard]] Cost standing(Seconds span) const { return span.count() * dwell_; }
    [[nodiscard]] Cost waiting(Seconds span) const { return span.count() * wait_; }
    [[nodiscard]] Cost changing(Seconds wait) const { return penalty_ + waiting(wait); }
    [[nodiscard]] Cost leavingEarly(Seconds span) const { return span.count() * early_; }
    [[nodiscard]] Cost leavingLate(Seconds span) const { return span.count() * late_; }
    [[nodiscard]] Cost leaving(Time desired, Time actual) const {
        return actual < desired ? leavingEarly(desired - actual) : leavingLate(actual - desired);
    }
    /// A lower bound on the cost of a journey that is not yet over when `span` has passed since the desired departure.
    [[nodiscard]] Cost leastFor(Seconds span) const {
        return span.count() * std::min({kCostPerSecond, dwell_, wait_, late_});
    }

private:
    static Cost perSecond(double weight) { return static_cast<Cost>(std::lround(weight * kCostPerSecond)); }

    Cost dwell_ = 0;
    Cost wait_ = 0;
    Cost early_ = 0;
    Cost late_ = 0;
    Cost penalty_ = 0;
};

}  // namespace turnback
