#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/formats/export/realtime_messages.h"

namespace turnback::detail::realtime {

struct Event {
    /// The delay is in seconds, and negative for a train that is early.
    std::optional<std::int32_t> delay;
    /// The time is in seconds since 1970.
    std::optional<std::int64_t> time;
};

struct StopUpdate {
    std::optional<std::int64_t> sequence;
    std::string stopId;
    Event arrival;
    Event departure;
    StopRelationship relationship = StopRelationship::Scheduled;
};

struct Update {
    std::string tripId;
    std::string routeId;
    std::string startTime;
    std::string startDate;
    TripRelationship relationship = TripRelationship::Scheduled;
    std::optional<std::int32_t> delay;
    std::vector<StopUpdate> stops;
};

/// The trip updates of one file.
struct Snapshot {
    std::int64_t timestamp = 0;
    std::vector<Update> updates;
};

/// Throws `InputError`.
Snapshot readSnapshot(const std::filesystem::path& file);

}  // namespace turnback::detail::realtime
