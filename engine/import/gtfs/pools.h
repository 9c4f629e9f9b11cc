#pragma once

#include "engine/import/gtfs/trips.h"

namespace turnback::detail::gtfs {

/// Joins lines into pools of train sets, and bars each pool from the tracks that are not its railway's.
///
/// Lines share a pool where a block goes on from one to the other. Within one agency and kind of railway, so do metro
/// and tram lines that share a link, and all lines of a railway that is little more than one corridor. The trips must
/// have their lines, and be sorted by departure. Returns sentences for the report.
std::vector<std::string> findPools(Trips& day, const Routes& routes);

}  // namespace turnback::detail::gtfs
