#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "engine/import/gtfs/omissions.h"
#include "engine/import/gtfs/routes.h"
#include "engine/import/gtfs/stops.h"
#include "engine/model/train.h"

namespace turnback::detail::gtfs {

using Shape = std::vector<Position>;

/// One run of a GTFS trip. Its calls are those that the feed lists, until `inferLinks` adds the passes.
struct GtfsTrip {
    Train train;
    FeedTrip source;
    std::string shape;
    std::string number;
    /// The GTFS `block_id`. It is empty if there is none, and for a trip that is repeated by frequency.
    std::string block;
};

struct Trips {
    /// Holds only the stations at which a train calls. It has no links until `inferLinks` adds them.
    Network network;
    std::vector<GtfsTrip> trips;
    std::map<std::string, Shape> shapes;
    /// Whether Turnback exported the feed. If so, all its trips belong to the railway and list every pass.
    bool isComplete = false;
    Date date;
    Omissions omissions;
    std::size_t stopIds = 0;
    /// The stations at which a train begins, ends or goes back the way it came, on any day of the feed.
    std::set<StationId> turningOnAnyDay;
};

/// Reads the day's rail trips, and the bus trips that call only at their stations, sorted by departure.
Trips readTrips(FeedFiles& files, const Routes& routes, const Stops& stops, const GtfsOptions& options);

}  // namespace turnback::detail::gtfs
