#pragma once

#include <set>
#include <string>

#include "engine/io/gtfs/feed_files.h"
#include "engine/model/feed_source.h"

namespace turnback::detail::gtfs {

using Services = std::set<std::string, std::less<>>;

/// The services that run on the date. If there are none, the error says which dates the feed covers.
Services servicesOn(FeedFiles& files, Date date);

}  // namespace turnback::detail::gtfs
