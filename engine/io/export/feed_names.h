#pragma once

#include <map>

#include "engine/io/export/export.h"

namespace turnback::detail {

/// What a plan's trains and stops are called in a feed: as in the source feed wherever that has a name for them.
class FeedNames {
public:
    FeedNames(const Situation& situation, const Plan& plan);

    /// A planned train's first running piece carries its trip. Later pieces and extras are new trips.
    [[nodiscard]] bool carriesPlannedTrip(const Train& train) const;
    /// Unique among the running trains. A trip that the source repeats by frequency has its start time added.
    [[nodiscard]] std::string tripId(const Train& train) const;
    [[nodiscard]] std::string routeId(const Train& train) const;
    /// A call that the source does not list gets a stop at which others leave the station the same way.
    [[nodiscard]] std::string stopId(const Train& train, std::size_t call) const;
    /// Null where the source does not list the call.
    [[nodiscard]] const FeedStop* sourceStop(const Train& train, std::size_t call) const;

private:
    const Situation& situation_;
    const Plan& plan_;
    std::map<std::pair<std::string_view, Mode>, std::string_view> routeOfLine_;
    /// By station, and the station after it.
    std::map<std::pair<StationId, StationId>, std::string_view> stopTowards_;
};

/// The day and the time zone that an export is for, with a warning for each that had to be assumed.
struct ServiceCalendar {
    ServiceCalendar(const Scenario& scenario, const ExportOptions& options, std::vector<std::string>& warnings);

    /// In seconds since 1970.
    [[nodiscard]] std::int64_t posixTime(Time time) const { return dayStart + secondsOf(time); }

    Date date;
    std::string timezone;
    std::int64_t dayStart = 0;
};

/// `HH:MM:SS`.
std::string gtfsTime(Time time);

ExportedFile exportTable(const Situation& situation, const Plan& plan);
ExportedFile exportGtfs(const Situation& situation, const Plan& plan, const ExportOptions& options);
ExportedFile exportTripUpdates(const Situation& situation, const Plan& plan, const ExportOptions& options);

}  // namespace turnback::detail
