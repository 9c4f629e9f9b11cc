#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

/// A rectangle of latitude and longitude.
struct Area {
    Position southWest;
    Position northEast;

    /// Reads "south,west,north,east", in degrees. Throws `InputError`.
    static Area parse(std::string_view text);
    [[nodiscard]] bool contains(Position position) const;
};

struct GtfsOptions {
    static constexpr int kDefaultCapacity = 1000;

    Date date;
    /// The capacity of each train for which the feed gives none; standard GTFS has no column for it.
    int capacity = kDefaultCapacity;
    /// The agencies and the routes to import, each by id or name. An empty list takes all.
    std::vector<std::string> agencies;
    std::vector<std::string> routes;
    /// If this is set, each train is cut to its longest run of stops inside the area.
    std::optional<Area> area;
    /// A train is imported if it is under way at some time from `from` to `until`.
    Time from;
    Time until = kLatestTime;
    /// Gives one track to the links that look like single track. Otherwise they keep two and are marked for review.
    bool singleTrack = false;
    /// Names trains by `trip_short_name`, where they have one, and not by their trip ids.
    bool trainNumbers = false;
    /// Makes one train of a block's trips where one runs on as the next.
    bool joinsBlocks = true;
    /// Imports the day with a full service that is nearest to `date`, instead of `date` itself.
    bool findsFullDay = false;
    /// Is called before each step, with the share of the work that is done (0 to 1). It may throw to stop the import.
    std::function<void(std::string_view step, double share)> onProgress;

    /// Reads "6:00-10:00". Throws `InputError`.
    void setHours(std::string_view text);
};

struct GtfsImport {
    /// The scenario has no demand and no disruptions.
    Scenario scenario;
    /// Sentences for the user on what was read, merged, guessed and left out.
    std::vector<std::string> report;
    /// A sentence for each guess that somebody who knows the railway should check.
    std::vector<std::string> review;
};

/// Reads one service day of a GTFS zip or folder. Throws `InputError`.
GtfsImport importGtfs(const std::filesystem::path& feed, const GtfsOptions& options);

}  // namespace turnback
