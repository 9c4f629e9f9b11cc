#pragma once

#include <map>

#include "engine/io/gtfs/stops.h"

namespace turnback::detail::gtfs {

/// By position in `Stops::stations`, the ids of the trips that call there, in order.
using TripsByStation = std::map<std::size_t, std::vector<std::string_view>>;

/// Adds the stations at which trips call, marked with what is guessed about them. Two that a short footpath joins
/// become one, unless a train runs between them. Returns what became of each.
std::map<std::size_t, StationId> addStations(const Stops& stops, TripsByStation tripsAt, Network& network);

/// Adds to what is to be checked about a station or a link.
void mark(std::string& toCheck, std::string_view doubt);

}  // namespace turnback::detail::gtfs
