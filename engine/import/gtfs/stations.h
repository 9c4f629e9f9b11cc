#pragma once

#include <map>

#include "engine/import/gtfs/stops.h"

namespace turnback::detail::gtfs {

/// For each position in `Stops::stations`, the sorted ids of the trips that call there.
using TripsByStation = std::map<std::size_t, std::vector<std::string_view>>;

/// Adds the stations at which trips call, marked with what is guessed about them. Two that a short footpath joins
/// become one, unless some trip calls at both. Returns the station's id for each position in `Stops::stations` that is
/// served.
std::map<std::size_t, StationId> addStations(const Stops& stops, TripsByStation tripsAt, Network& network);

/// Adds to what is to be checked about a station or a link.
void mark(std::string& toCheck, std::string_view doubt);

}  // namespace turnback::detail::gtfs
