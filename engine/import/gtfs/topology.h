#pragma once

#include "engine/import/gtfs/trips.h"

namespace turnback::detail::gtfs {

struct InferredLinks {
    /// How many pairs of consecutive stops were routed over shorter links.
    std::size_t skips = 0;
    /// The new links that are in doubt: each was taken for a line of its own, although another way between its ends is
    /// less than twice as long.
    std::vector<LinkId> shortcuts;
};

/// Adds the links to the network, and to each trip the stations that it passes, at times shared out by the links'
/// running times.
InferredLinks inferLinks(Trips& feed);

}  // namespace turnback::detail::gtfs
