#include "engine/model/feed_source.h"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

namespace turnback {
namespace {

std::chrono::year_month_day calendarDay(const Date& date) {
    return std::chrono::year(date.year) / date.month / date.day;
}

}  // namespace

std::optional<Date> Date::parse(std::string_view text) {
    std::string digits(text);
    if (digits.size() == 10 && digits[4] == '-' && digits[7] == '-') digits.erase(7, 1).erase(4, 1);
    if (digits.size() != 8 || !std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; }))
        return std::nullopt;
    const int number = std::stoi(digits);
    const Date date{number / 10000, number / 100 % 100, number % 100};
    return calendarDay(date).ok() ? std::optional(date) : std::nullopt;
}

Date Date::of(std::chrono::sys_days day) {
    const std::chrono::year_month_day date(day);
    return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
            static_cast<int>(static_cast<unsigned>(date.day()))};
}

std::chrono::sys_days Date::asDays() const {
    return std::chrono::year(year) / month / day;
}

std::string Date::iso() const {
    return fmt::format("{:04}-{:02}-{:02}", year, month, day);
}

std::string Date::compact() const {
    return fmt::format("{:04}{:02}{:02}", year, month, day);
}

int Date::weekday() const {
    return static_cast<int>(std::chrono::weekday(calendarDay(*this)).iso_encoding()) - 1;
}

std::optional<int> FeedStretch::sequenceAt(const FeedTrip& trip, std::size_t call) const {
    if (trip.stops.empty()) return static_cast<int>(call) + 1;
    return call == first && first > 0 ? trip.stops[call].nextSequence : trip.stops[call].sequence;
}

std::vector<FeedStretch> stretchesOf(const FeedTrip& trip, std::size_t lastCall) {
    std::vector<FeedStretch> stretches{{trip.tripId, 0, lastCall}};
    for (std::size_t call = 1; call + 1 < trip.stops.size(); ++call) {
        if (trip.stops[call].nextTripId.empty()) continue;
        stretches.back().last = call;
        stretches.push_back({trip.stops[call].nextTripId, call, lastCall});
    }
    return stretches;
}

}  // namespace turnback
