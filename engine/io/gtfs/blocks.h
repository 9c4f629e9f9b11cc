#pragma once

#include "engine/io/gtfs/trips.h"

namespace turnback::detail::gtfs {

/// Makes one train of a trip and the next of its block, where that soon leaves from the same station for new ones.
/// A trip back is no through train: nobody stays on board. The trips come by departure. Returns how many went.
std::size_t joinBlocks(std::vector<Trip>& trips);

}  // namespace turnback::detail::gtfs
