#pragma once

#include "engine/import/gtfs/import.h"

/// Lists an import's guesses for review, and marks them on the links that they are about.
namespace turnback::detail::gtfs {

/// Marks and lists the shortcuts, the roads and the four-track links, and lists the stations that are marked already.
void markForReview(const std::vector<LinkId>& shortcuts, GtfsImport& result);
/// Marks and lists the stretches that look like single track. If `applies` is set, it also gives them one track.
void suggestSingleTrack(bool applies, GtfsImport& result);

}  // namespace turnback::detail::gtfs
