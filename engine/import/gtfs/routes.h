#pragma once

#include <map>

#include "engine/import/gtfs/feed_files.h"
#include "engine/import/gtfs/import.h"

namespace turnback::detail::gtfs {

/// Trains of different kinds cannot use each other's tracks.
enum class RailKind : std::uint8_t { MainLine, Metro, Tram, Other };

struct Route {
    std::string shortName;
    /// Unset for a route that is neither rail nor bus, such as a ferry.
    std::optional<Mode> mode;
    /// Whether the route passes the options' choice of agencies and routes.
    bool isChosen = true;
    std::string longName;
    /// The agency's name, or its id if the feed gives no name.
    std::string agency;
    RailKind kind = RailKind::MainLine;
    std::optional<std::uint32_t> colour;
};

struct Routes {
    std::map<std::string, Route, std::less<>> byId;
    /// The agency's name if the feed has, or the options choose, exactly one; otherwise empty.
    std::string agency;
    std::string timezone;
};

/// Throws `InputError` if the options name an agency or route that the feed lacks. The message lists those that it has.
Routes readRoutes(FeedFiles& files, const GtfsOptions& options);

}  // namespace turnback::detail::gtfs
