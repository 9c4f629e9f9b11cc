#include "engine/io/gtfs/calendar.h"

#include <array>

#include <fmt/core.h>

namespace turnback::detail::gtfs {
namespace {

Date readDate(const CsvReader& csv, const CsvReader::Column& column) {
    const std::optional<Date> date = Date::parse(csv.text(column));
    if (!date) csv.fail(fmt::format("{} is \"{}\"", column.name, csv.text(column)), "Give a date as YYYYMMDD");
    return *date;
}

void readWeeks(CsvReader& csv, Date date, Services& services, std::set<Date>& mentioned) {
    constexpr std::array kDays{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
    const auto service = csv.requiredColumn("service_id");
    const auto day = csv.requiredColumn(kDays.at(static_cast<std::size_t>(date.weekday())));
    const auto start = csv.requiredColumn("start_date");
    const auto end = csv.requiredColumn("end_date");
    while (csv.next()) {
        const Date first = readDate(csv, start);
        const Date last = readDate(csv, end);
        mentioned.insert({first, last});
        if (first <= date && date <= last && csv.flag(day).value_or(false)) services.emplace(csv.text(service));
    }
}

void readExceptions(CsvReader& csv, Date date, Services& services, std::set<Date>& added) {
    const auto service = csv.requiredColumn("service_id");
    const auto when = csv.requiredColumn("date");
    const auto type = csv.requiredColumn("exception_type");
    while (csv.next()) {
        const Date day = readDate(csv, when);
        const bool runs = csv.requiredInteger(type, 1, 2) == 1;
        if (runs) added.insert(day);
        if (day != date) continue;
        if (runs) {
            services.emplace(csv.text(service));
        } else {
            services.erase(std::string(csv.text(service)));
        }
    }
}

}  // namespace

Services servicesOn(FeedFiles& files, Date date) {
    Services services;
    std::set<Date> regular;
    std::set<Date> added;
    if (const auto weeks = files.open("calendar.txt")) readWeeks(*weeks, date, services, regular);
    if (const auto exceptions = files.open("calendar_dates.txt")) readExceptions(*exceptions, date, services, added);
    if (!services.empty()) return services;
    const std::set<Date>& covered = regular.empty() ? added : regular;
    if (covered.empty())
        throw InputError(files.path(), 0, "it has no calendar.txt or calendar_dates.txt with a date",
                         "Name a complete GTFS feed");
    throw InputError(
        files.path(), 0, "nothing runs on " + date.iso(),
        fmt::format("Choose another date: the feed covers {} to {}", covered.begin()->iso(), covered.rbegin()->iso()));
}

}  // namespace turnback::detail::gtfs
