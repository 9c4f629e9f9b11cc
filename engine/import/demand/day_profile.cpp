#include "engine/import/demand/day_profile.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/spellings.h"

namespace turnback::detail::demand {
namespace {

using Shares = std::array<double, 24>;

/// The per cent of a day's passengers who leave in each hour. The figures are made up.
constexpr Shares kWeekday{0.4, 0.1, 0.1, 0.1, 0.3, 1.5, 5,   10,  11,  6,   4,   3.5,
                          4,   4,   4.5, 6,   9,   11,  7.5, 4.5, 2.7, 2.2, 1.6, 1};

Shares readShares(const std::filesystem::path& file) {
    CsvReader csv(file);
    csv.findHeader({"hour", "share"});
    const auto hour = csv.requiredColumn("hour");
    const auto share = csv.requiredColumn("share");
    Shares shares{};
    csv.forEachRow([&] {
        const int start = spelling::timeIn(csv.text(hour)) ? secondsOf(csv.requiredTime(hour)) / 3600
                                                           : csv.requiredInteger(hour, 0, 47);
        shares.at(static_cast<std::size_t>(start) % shares.size()) += csv.requiredNumber(share, 0, 1e9);
    });
    if (std::ranges::max(shares) <= 0) throw InputError(file, 0, "no hour has a share", "Give some hours one above 0");
    return shares;
}

}  // namespace

DayProfile::DayProfile(const std::filesystem::path& file) {
    const Shares shares = file.empty() ? kWeekday : readShares(file);
    std::partial_sum(shares.begin(), shares.end(), left_.begin() + 1);
    for (double& left : left_) left /= left_.back();
}

double DayProfile::leftBy(Time time) const {
    const double hours = secondsOf(time) / 3600.0;
    const std::size_t hour = static_cast<std::size_t>(hours) % kHours;
    return std::floor(hours / kHours) + std::lerp(left_.at(hour), left_.at(hour + 1), hours - std::floor(hours));
}

double DayProfile::shareBetween(Time first, Time last) const {
    return leftBy(last) - leftBy(first);
}

Time DayProfile::timeAt(double share, Time first, Time last) const {
    const auto onMinute = [](double seconds) { return Time(minutes(static_cast<int>(seconds / 60))); };
    if (shareBetween(first, last) <= 0) return onMinute(std::lerp(secondsOf(first), secondsOf(last), share));
    const double wanted = std::lerp(leftBy(first), leftBy(last), share);
    const double day = std::floor(wanted);
    const auto hour = static_cast<std::size_t>(std::ranges::upper_bound(left_, wanted - day) - left_.begin()) - 1;
    const double within = (wanted - day - left_.at(hour)) / (left_.at(hour + 1) - left_.at(hour));
    return std::min(last, onMinute((day * kHours + static_cast<double>(hour) + within) * 3600));
}

}  // namespace turnback::detail::demand
