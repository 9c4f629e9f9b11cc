#pragma once

#include "engine/io/gtfs/trips.h"

namespace turnback::detail::gtfs {

/// Adds the links to the network, and to each trip the stations that it passes, at times shared out by the links'
/// running times. Returns how many pairs of consecutive stops were routed over shorter links.
std::size_t inferLinks(Trips& feed);

}  // namespace turnback::detail::gtfs
