#include "engine/base/time.h"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

namespace turnback {
namespace {

// 1/60 of a minute, written as a decimal and read back, is not quite one second.
constexpr double kRoundingSlack = 1e-6;

}  // namespace

Seconds atLeastMinutes(double count) {
    return Seconds(static_cast<int>(std::ceil(count * 60 - kRoundingSlack)));
}

Seconds atMostMinutes(double count) {
    return Seconds(static_cast<int>(std::floor(count * 60 + kRoundingSlack)));
}

std::optional<Time> parseTime(std::string_view text) {
    std::array<std::uint8_t, 3> parts{};
    std::size_t count = 0;
    for (const char* next = text.data();; ++next) {
        const char* end = text.data() + text.size();
        if (count == parts.size()) return std::nullopt;
        const auto [stop, error] = std::from_chars(next, end, parts.at(count));
        if (error != std::errc() || (count > 0 && (stop - next != 2 || parts.at(count) > 59))) return std::nullopt;
        ++count;
        if (stop == end) break;
        if (*stop != ':') return std::nullopt;
        next = stop;
    }
    const Time time = timeOfDay(parts[0], parts[1], parts[2]);
    if (count < 2 || time > kLatestTime) return std::nullopt;
    return time;
}

std::string formatTime(Time time) {
    const int total = secondsOf(time);
    if (total % 60 == 0) return fmt::format("{:02}:{:02}", total / 3600, total / 60 % 60);
    return fmt::format("{:02}:{:02}:{:02}", total / 3600, total / 60 % 60, total % 60);
}

std::string formatSpan(Seconds span) {
    const int total = span.count();
    if (total % 60 == 0) return fmt::format("{} min", total / 60);
    if (std::abs(total) < 60) return fmt::format("{} s", total);
    return fmt::format("{} min {} s", total / 60, std::abs(total) % 60);
}

}  // namespace turnback
