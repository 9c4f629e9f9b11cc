#pragma once

#include "engine/io/gtfs/trips.h"

namespace turnback::detail::gtfs {

struct InferredLinks {
    /// How many pairs of consecutive stops were routed over shorter links.
    std::size_t skips = 0;
    /// Taken for lines of their own, although another way is less than twice as long.
    std::vector<LinkId> shortcuts;
};

/// Adds the links to the network, and to each trip the stations that it passes, at times shared out by the links'
/// running times.
InferredLinks inferLinks(Trips& feed);

}  // namespace turnback::detail::gtfs
