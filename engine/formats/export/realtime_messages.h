#pragma once

#include <cstdint>

#include <protozero/types.hpp>

/// The messages of GTFS-Realtime 2.0 and their field numbers, as far as they are used.
namespace turnback::detail::realtime {

using Tag = protozero::pbf_tag_type;

enum class FeedMessage : Tag { Header = 1, Entity = 2 };
enum class FeedHeader : Tag { Version = 1, Incrementality = 2, Timestamp = 3 };
enum class FeedEntity : Tag { Id = 1, TripUpdate = 3 };
enum class TripUpdate : Tag { Trip = 1, StopTimeUpdate = 2, Delay = 5 };
enum class TripDescriptor : Tag { TripId = 1, StartTime = 2, StartDate = 3, Relationship = 4, RouteId = 5 };
enum class StopTimeUpdate : Tag { Sequence = 1, Arrival = 2, Departure = 3, StopId = 4, Relationship = 5 };
enum class StopTimeEvent : Tag { Delay = 1, Time = 2 };

enum class TripRelationship : std::int32_t { Scheduled = 0, Added = 1, Canceled = 3, Deleted = 7, New = 8 };
enum class StopRelationship : std::int32_t { Scheduled = 0, Skipped = 1, NoData = 2 };

}  // namespace turnback::detail::realtime
