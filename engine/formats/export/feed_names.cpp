#include "engine/formats/export/feed_names.h"

#include <algorithm>

#include <cctz/time_zone.h>
#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/text.h"

namespace turnback {
namespace detail {

FeedNames::FeedNames(const Situation& situation, const Plan& plan) : situation_(situation), plan_(plan) {
    for (const Train& train : situation.scenario().trains) {
        const FeedTrip& trip = situation.scenario().feed.trips[*train.original];
        if (!trip.routeId.empty()) routeOfLine_.try_emplace({train.line, train.mode}, trip.routeId);
        for (std::size_t call = 0; call < trip.stops.size(); ++call) {
            const StationId next = train.calls[std::min(call + 1, train.legCount())].station;
            if (!trip.stops[call].stopId.empty())
                stopTowards_.try_emplace({train.calls[call].station, next}, trip.stops[call].stopId);
        }
    }
}

bool FeedNames::carriesPlannedTrip(const Train& train) const {
    const auto first = std::ranges::find_if(
        plan_.trains, [&](const Train& piece) { return piece.original == train.original && !piece.calls.empty(); });
    return train.original && (first == plan_.trains.end() || &*first == &train);
}

std::string FeedNames::tripId(const Train& train) const {
    if (carriesPlannedTrip(train)) return situation_.originalOf(train).name;
    return situation_.findPlanned(train.name) != nullptr ? train.name + " (new)" : train.name;
}

std::string FeedNames::routeId(const Train& train) const {
    if (train.original && !situation_.scenario().feed.trips[*train.original].routeId.empty())
        return situation_.scenario().feed.trips[*train.original].routeId;
    if (const auto known = routeOfLine_.find({train.line, train.mode}); known != routeOfLine_.end())
        return std::string(known->second);
    if (train.line.empty()) return train.isBus() ? "Bus" : "Train";
    return train.isBus() ? train.line + " bus" : train.line;
}

const FeedStop* FeedNames::sourceStop(const Train& train, std::size_t call) const {
    if (!train.original || !train.calls[call].plannedCall) return nullptr;
    const std::vector<FeedStop>& stops = situation_.scenario().feed.trips[*train.original].stops;
    const FeedStop* stop = stops.empty() ? nullptr : &stops[*train.calls[call].plannedCall];
    return stop != nullptr && !stop->stopId.empty() ? stop : nullptr;
}

std::string FeedNames::stopId(const Train& train, std::size_t call) const {
    if (const FeedStop* own = sourceStop(train, call)) return own->stopId;
    const StationId station = train.calls[call].station;
    auto other = stopTowards_.find({station, train.calls[std::min(call + 1, train.legCount())].station});
    if (other == stopTowards_.end()) other = stopTowards_.lower_bound({station, StationId(0)});
    return other != stopTowards_.end() && other->first.first == station ? std::string(other->second)
                                                                        : situation_.network()[station].code;
}

ServiceCalendar::ServiceCalendar(const Scenario& scenario, const ExportOptions& options,
                                 std::vector<std::string>& warnings)
    : timezone(options.timezone.value_or(scenario.feed.timezone)) {
    if (timezone.empty()) {
        timezone = "UTC";
        warnings.emplace_back("The scenario has no time zone, so its times are taken as UTC.");
    }
    cctz::time_zone zone;
    // A zone's name is a path below the system's zone folder, and must stay there.
    const bool isName = !timezone.starts_with('/') && timezone.find_first_of(".:") == std::string::npos;
    if (!isName || !cctz::load_time_zone(timezone, &zone))
        throw InputError("timezone", 0, "\"" + timezone + "\" is unknown", "Give a name such as Europe/Zurich");
    const cctz::civil_second today = cctz::convert(std::chrono::system_clock::now(), zone);
    date = options.date.value_or(
        scenario.feed.serviceDate.value_or(Date{static_cast<int>(today.year()), today.month(), today.day()}));
    if (!options.date && !scenario.feed.serviceDate)
        warnings.push_back("The scenario has no service date, so it is taken as today, " + date.iso() + ".");
    // GTFS counts from twelve hours before noon, which is not midnight on the days when the clocks change.
    const auto noon = cctz::convert(cctz::civil_second(date.year, date.month, date.day, 12, 0, 0), zone);
    dayStart = (noon - std::chrono::hours(12)).time_since_epoch().count();
}

std::string gtfsTime(Time time) {
    return fmt::format("{:02}:{:02}:{:02}", secondsOf(time) / 3600, secondsOf(time) / 60 % 60, secondsOf(time) % 60);
}

}  // namespace detail

ExportedFile exportPlan(const Situation& situation, const Plan& plan, ExportFormat format,
                        const ExportOptions& options) {
    const auto exportFeed = format == ExportFormat::Gtfs ? detail::exportGtfs : detail::exportTripUpdates;
    ExportedFile file =
        format == ExportFormat::Csv ? detail::exportTable(situation, plan) : exportFeed(situation, plan, options);
    std::vector<std::string> unrun;
    for (const Train& train : plan.trains) {
        if (std::ranges::any_of(train.calls, [](const Call& call) { return call.capacity == 0; }))
            unrun.push_back(train.name);
    }
    if (!unrun.empty())
        file.warnings.push_back("These trains have no unit for a trip, and are listed all the same: " +
                                listed(unrun, 5) + ". Cancel or end them first.");
    return file;
}

}  // namespace turnback
