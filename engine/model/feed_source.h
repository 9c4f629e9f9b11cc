#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/ids.h"

namespace turnback {

/// A day of the Gregorian calendar.
struct Date {
    int year = 1970;
    int month = 1;
    int day = 1;

    /// Reads `YYYY-MM-DD` or `YYYYMMDD`.
    static std::optional<Date> parse(std::string_view text);
    static Date of(std::chrono::sys_days day);
    [[nodiscard]] std::chrono::sys_days asDays() const;
    [[nodiscard]] std::string iso() const;
    /// Writes `YYYYMMDD`, the form that GTFS uses.
    [[nodiscard]] std::string compact() const;
    /// Monday is 0.
    [[nodiscard]] int weekday() const;
    auto operator<=>(const Date&) const = default;
};

/// How the source feed names one call. At a pass that the feed does not list, `stopId` is empty and `sequence` unset.
struct FeedStop {
    std::string stopId;
    std::optional<int> sequence;
    /// These two are set where the train continues as the next trip of its GTFS block. They give that trip, and this
    /// call's `stop_sequence` in it.
    std::string nextTripId;
    std::optional<int> nextSequence;
    bool operator==(const FeedStop&) const = default;
};

/// How the source feed names one planned train. All members are empty for a train that came from no feed.
struct FeedTrip {
    std::string tripId;
    std::string routeId;
    /// This has an entry for each of the train's calls, or none at all.
    std::vector<FeedStop> stops;
    bool operator==(const FeedTrip&) const = default;
};

/// The calls of a train, from `first` to `last`, that are one trip of the feed.
struct FeedStretch {
    std::string_view tripId;
    std::size_t first = 0;
    std::size_t last = 0;

    [[nodiscard]] std::optional<int> sequenceAt(const FeedTrip& trip, std::size_t call) const;
};

/// Splits a train into the feed's trips; there is always at least one stretch. The stretches point into `trip`. The
/// first has an empty id if the train came from no feed.
std::vector<FeedStretch> stretchesOf(const FeedTrip& trip, std::size_t lastCall);

/// What a scenario remembers of the GTFS feed that it came from, so that plans can be handed back in its terms.
struct FeedSource {
    std::optional<Date> serviceDate;
    std::string timezone;
    /// This has an entry for each planned train, even one that came from no feed.
    IdVector<TrainId, FeedTrip> trips;
    bool operator==(const FeedSource&) const = default;
};

}  // namespace turnback
