#pragma once

#include <array>
#include <filesystem>

#include "engine/base/time.h"

namespace turnback::detail::demand {

/// How a day's passengers are shared out over its hours.
class DayProfile {
public:
    /// Reads a table with the columns `hour` and `share`. An empty path gives a made-up weekday with a morning and an
    /// evening peak.
    explicit DayProfile(const std::filesystem::path& file);

    /// Of the passengers who leave between `first` and `last`, returns the minute by which `share` (0 to 1) have left.
    /// The profile repeats after 24:00. If it has nobody in that span, departures are spread evenly.
    [[nodiscard]] Time timeAt(double share, Time first, Time last) const;
    /// The part of the whole day's passengers who leave between two times.
    [[nodiscard]] double shareBetween(Time first, Time last) const;

private:
    static constexpr std::size_t kHours = 24;

    [[nodiscard]] double leftBy(Time time) const;

    /// The share of the day's passengers who have left by the start of each hour. The last entry, for 24:00, is 1.
    std::array<double, kHours + 1> left_{};
};

}  // namespace turnback::detail::demand
