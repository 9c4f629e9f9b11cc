#pragma once

#include "engine/import/gtfs/trips.h"
#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Joins a trip and the next of its GTFS block into one through train, where the next leaves from the same station soon
/// after and calls only at new stations. A return trip is not joined, since nobody stays on board. The trips must be
/// sorted by departure. Returns how many were joined to an earlier one.
std::size_t joinBlocks(std::vector<GtfsTrip>& trips);

/// Records in the fleet that each train of a GTFS block goes on as the next, provided that the next leaves from the
/// station where it ends, and not before it arrives.
void addWorkings(std::vector<TrainId> block, Scenario& scenario);

}  // namespace turnback::detail::gtfs
