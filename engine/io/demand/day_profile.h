#pragma once

#include <array>
#include <filesystem>

#include "engine/model/time.h"

namespace turnback::detail::demand {

/// How a day's passengers are shared out over its hours.
class DayProfile {
public:
    /// From a table of `hour` and `share`; for no file, a weekday with peaks at 8:00 and 17:30.
    explicit DayProfile(const std::filesystem::path& file);

    /// The minute by which this share, from 0 to 1, of those who leave between two times have left. Each day of the
    /// service day has the same hours, and the time runs evenly where the profile has nobody at all.
    [[nodiscard]] Time timeAt(double share, Time first, Time last) const;
    /// The part of the whole day's passengers who leave between two times.
    [[nodiscard]] double shareBetween(Time first, Time last) const;

private:
    static constexpr std::size_t kHours = 24;

    [[nodiscard]] double leftBy(Time time) const;

    /// By the start of each hour, and by the end of the last.
    std::array<double, kHours + 1> left_{};
};

}  // namespace turnback::detail::demand
