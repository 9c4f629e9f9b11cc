#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/io/gtfs/omissions.h"
#include "engine/io/gtfs/routes.h"
#include "engine/io/gtfs/stops.h"
#include "engine/model/train.h"

namespace turnback::detail::gtfs {

using Shape = std::vector<Position>;

/// One run of a trip. Its calls are the ones that the feed lists.
struct Trip {
    Train train;
    FeedTrip source;
    std::string shape;
    std::string number;
    /// Empty for a trip that is repeated by frequency.
    std::string block;
};

struct Trips {
    /// Only the stations at which a train calls, and no links yet.
    Network network;
    std::vector<Trip> trips;
    std::map<std::string, Shape> shapes;
    /// Turnback wrote the feed: it has only the railway, with every pass.
    bool isComplete = false;
    Date date;
    Omissions omissions;
    std::size_t stopIds = 0;
};

/// The day's rail trips, and the buses that call only at their stations.
Trips readTrips(FeedFiles& files, const Routes& routes, const Stops& stops, const GtfsOptions& options);

}  // namespace turnback::detail::gtfs
