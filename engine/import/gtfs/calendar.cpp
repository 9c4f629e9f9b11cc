#include "engine/import/gtfs/calendar.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {
namespace {

Date requiredDate(const CsvReader& csv, const CsvReader::Column& column) {
    const std::optional<Date> date = csv.date(column);
    if (!date) csv.fail(column.name + " is empty", "Give a date as YYYYMMDD");
    return *date;
}

auto distanceFrom(Date date) {
    return [day = date.asDays()](Date other) { return std::abs((other.asDays() - day).count()); };
}

}  // namespace

Calendar::Calendar(FeedFiles& files) : feed_(files.path()) {
    if (const auto weeks = files.open("calendar.txt")) readWeeks(*weeks);
    if (const auto exceptions = files.open("calendar_dates.txt")) readExceptions(*exceptions);
    if (regular_.empty() && added_.empty())
        throw InputError(feed_, 0, "it has no calendar.txt or calendar_dates.txt with a date",
                         "Name a complete GTFS feed");
}

void Calendar::readWeeks(CsvReader& csv) {
    const auto service = csv.requiredColumn("service_id");
    const auto start = csv.requiredColumn("start_date");
    const auto end = csv.requiredColumn("end_date");
    std::vector<CsvReader::Column> days;
    for (const char* day : {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"})
        days.push_back(csv.column(day));
    csv.forEachRow([&] {
        Week week{std::string(csv.text(service)), {}, requiredDate(csv, start), requiredDate(csv, end)};
        for (std::size_t day = 0; day < days.size(); ++day) week.days.at(day) = csv.flag(days[day]).value_or(false);
        regular_.insert({week.first, week.last});
        weeks_.push_back(std::move(week));
    });
}

void Calendar::readExceptions(CsvReader& csv) {
    const auto service = csv.requiredColumn("service_id");
    const auto when = csv.requiredColumn("date");
    const auto type = csv.requiredColumn("exception_type");
    csv.forEachRow([&] {
        const Date day = requiredDate(csv, when);
        const bool runs = csv.requiredInteger(type, 1, 2) == 1;
        if (runs) added_.insert(day);
        exceptions_.emplace(day, std::pair(std::string(csv.text(service)), runs));
    });
}

Services Calendar::servicesOn(Date date) const {
    Services services;
    const auto weekday = static_cast<std::size_t>(date.weekday());
    for (const Week& week : weeks_) {
        if (week.first <= date && date <= week.last && week.days.at(weekday)) services.insert(week.service);
    }
    for (auto [exception, end] = exceptions_.equal_range(date); exception != end; ++exception) {
        const auto& [service, runs] = exception->second;
        runs ? void(services.insert(service)) : void(services.erase(service));
    }
    return services;
}

std::size_t Calendar::trainsOn(Date date, const TrainsByService& trains) const {
    std::size_t count = 0;
    for (const std::string& service : servicesOn(date)) count += trains.contains(service) ? trains.at(service) : 0;
    return count;
}

std::map<Date, std::size_t> Calendar::daysWithTrainsNear(Date date, const TrainsByService& trains) const {
    constexpr std::chrono::days kYear(366);
    const std::set<Date>& covered = regular_.empty() ? added_ : regular_;
    const std::chrono::sys_days middle = std::clamp(date, *covered.begin(), *covered.rbegin()).asDays();
    std::map<Date, std::size_t> days;
    for (auto day = middle - kYear; day <= middle + kYear; ++day) {
        if (const std::size_t count = trainsOn(Date::of(day), trains); count > 0) days[Date::of(day)] = count;
    }
    return days;
}

Date Calendar::fullDayNear(Date date, const TrainsByService& trains) const {
    constexpr std::size_t kFullPercent = 95;
    const std::map<Date, std::size_t> days = daysWithTrainsNear(date, trains);
    std::vector<std::size_t> counts;
    counts.reserve(days.size());
    for (const auto& [day, count] : days) counts.push_back(count);
    std::ranges::sort(counts);
    std::vector<Date> full;
    // Days are compared with the upper quartile, because the very busiest may be those of a special event.
    for (const auto& [day, count] : days) {
        if (100 * count >= kFullPercent * counts[counts.size() * 3 / 4]) full.push_back(day);
    }
    return full.empty() ? date : std::ranges::min(full, {}, distanceFrom(date));
}

void Calendar::expectTrains(Date date, const TrainsByService& trains) const {
    constexpr std::size_t kSuggested = 3;
    if (trainsOn(date, trains) > 0) return;
    const std::map<Date, std::size_t> days = daysWithTrainsNear(date, trains);
    std::vector<Date> nearest;
    nearest.reserve(days.size());
    for (const auto& [day, count] : days) nearest.push_back(day);
    std::ranges::stable_sort(nearest, {}, distanceFrom(date));
    nearest.resize(std::min(nearest.size(), kSuggested));
    std::vector<std::string> offers;
    for (const Date day : std::set(nearest.begin(), nearest.end())) offers.push_back(day.iso());
    const std::set<Date>& covered = regular_.empty() ? added_ : regular_;
    throw InputError(
        feed_, 0, "nothing runs on " + date.iso(),
        fmt::format("Choose another date: the feed covers {} to {}{}", covered.begin()->iso(), covered.rbegin()->iso(),
                    offers.empty() ? "" : ", and has trains on " + listed(offers, kSuggested)));
}

}  // namespace turnback::detail::gtfs
