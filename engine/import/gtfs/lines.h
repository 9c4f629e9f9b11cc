#pragma once

#include "engine/import/gtfs/trips.h"
#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Gives each trip its line, which is both directions of one route pattern with its shorter and longer runs. A feed's
/// routes are not always lines: some feeds have a route for each direction, and some give dozens of routes the name of
/// a kind of train. The trips must have their passes. Returns the colours of the lines for which the feed gives one.
decltype(Scenario::lineColours) findLines(Trips& day, const Routes& routes);

/// The links that a train runs over, sorted, each once.
std::vector<LinkId> linksOf(const Network& network, const Train& train);

}  // namespace turnback::detail::gtfs
