#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace turnback {

using Seconds = std::chrono::duration<std::int32_t>;

/// The clock of a timetable: it starts at midnight and runs on past 24:00.
struct ServiceDay;
using Time = std::chrono::time_point<ServiceDay, Seconds>;

constexpr Seconds minutes(int count) {
    return Seconds(count * 60);
}
constexpr Time timeOfDay(int hour, int minute, int second = 0) {
    return Time(Seconds(hour * 3600 + minute * 60 + second));
}
constexpr int secondsOf(Time time) {
    return time.time_since_epoch().count();
}
constexpr double inMinutes(Seconds span) {
    return span.count() / 60.0;
}

/// The latest time that a file may give. It keeps every journey's cost within its integer type.
inline constexpr Time kLatestTime = timeOfDay(96, 0);

/// Rounds up, so that a least time given in minutes is never undercut.
Seconds atLeastMinutes(double count);
/// Rounds down, so that a greatest time given in minutes is never passed.
Seconds atMostMinutes(double count);

/// Reads `H:MM` or `H:MM:SS`, up to `kLatestTime`.
std::optional<Time> parseTime(std::string_view text);
/// Writes `HH:MM`, or `HH:MM:SS` where the seconds are not zero.
std::string formatTime(Time time);
/// Writes a duration as "9 min", "40 s" or "2 min 30 s".
std::string formatSpan(Seconds span);

}  // namespace turnback
