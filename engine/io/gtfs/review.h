#pragma once

#include "engine/io/gtfs/import.h"

/// The guesses of an import, listed in its report and marked on the links that they are about.
namespace turnback::detail::gtfs {

/// Shortcuts, roads and four tracks; and it lists the stations' marks.
void markForReview(const std::vector<LinkId>& shortcuts, GtfsImport& result);
void suggestSingleTrack(bool applies, GtfsImport& result);

}  // namespace turnback::detail::gtfs
