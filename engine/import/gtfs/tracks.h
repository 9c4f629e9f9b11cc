#pragma once

#include <vector>

#include "engine/model/scenario.h"

namespace turnback::detail::gtfs {

/// Infers tracks and headway from the timetable, since a feed gives neither. A link on which enough trains of one
/// direction run side by side or overtake gets four tracks, and each train over it is given one of them. The headway is
/// then a low percentile of the gaps between trains that follow each other on one track, but leaves the busiest track
/// some spare time. Returns the links that were given four tracks.
std::vector<LinkId> inferTracksAndHeadway(Scenario& scenario);

}  // namespace turnback::detail::gtfs
