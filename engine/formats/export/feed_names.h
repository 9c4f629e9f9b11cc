#pragma once

#include <map>

#include "engine/formats/export/export.h"

namespace turnback::detail {

/// The publisher's name in the feeds that we export. Such a feed lists every station that a train touches, so the
/// importer does not look for skipped stations in it.
inline constexpr std::string_view kOwnPublisher = "Turnback";

/// What a plan's trains and stops are called in a feed: as in the source feed wherever that has a name for them.
class FeedNames {
public:
    FeedNames(const Situation& situation, const Plan& plan);

    /// Whether the train keeps the trip id of its original. A planned train and its first running piece do; later
    /// pieces and extras are exported as new trips.
    [[nodiscard]] bool carriesPlannedTrip(const Train& train) const;
    /// The id is unique among the running trains. A trip that the source feed repeats by frequency has its start time
    /// added.
    [[nodiscard]] std::string tripId(const Train& train) const;
    [[nodiscard]] std::string routeId(const Train& train) const;
    /// A call that the source feed does not list borrows the stop id of a train that leaves the station the same way,
    /// failing that any stop id of the station, and failing that the station's code.
    [[nodiscard]] std::string stopId(const Train& train, std::size_t call) const;
    /// Returns null where the source feed does not list the call.
    [[nodiscard]] const FeedStop* sourceStop(const Train& train, std::size_t call) const;

private:
    const Situation& situation_;
    const Plan& plan_;
    std::map<std::pair<std::string_view, Mode>, std::string_view> routeOfLine_;
    /// A stop id of the source feed for each station and the next station that trains run to from there.
    std::map<std::pair<StationId, StationId>, std::string_view> stopTowards_;
};

/// The day and the time zone that an export is for, with a warning for each that had to be assumed.
struct ServiceCalendar {
    ServiceCalendar(const Scenario& scenario, const ExportOptions& options, std::vector<std::string>& warnings);

    /// Converts a time of the service day to seconds since 1970.
    [[nodiscard]] std::int64_t posixTime(Time time) const { return dayStart + secondsOf(time); }

    Date date;
    std::string timezone;
    std::int64_t dayStart = 0;
};

/// Formats a time as `HH:MM:SS`.
std::string gtfsTime(Time time);

ExportedFile exportTable(const Situation& situation, const Plan& plan);
ExportedFile exportGtfs(const Situation& situation, const Plan& plan, const ExportOptions& options);
ExportedFile exportTripUpdates(const Situation& situation, const Plan& plan, const ExportOptions& options);

}  // namespace turnback::detail
