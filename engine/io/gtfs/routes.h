#pragma once

#include <map>

#include "engine/io/gtfs/feed_files.h"
#include "engine/io/gtfs/import.h"

namespace turnback::detail::gtfs {

struct Route {
    std::string shortName;
    /// Unset for what is neither train nor bus.
    std::optional<Mode> mode;
    /// By the options' agencies and routes.
    bool isChosen = true;
};

struct Routes {
    std::map<std::string, Route, std::less<>> byId;
    /// Of the chosen routes' agency, if there is just one.
    std::string agency;
    std::string timezone;
};

/// An agency or route that the feed does not have is answered with those that it has.
Routes readRoutes(FeedFiles& files, const GtfsOptions& options);

}  // namespace turnback::detail::gtfs
