#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback {

/// Between two parallels and two meridians.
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
    /// Of every train, since feeds do not give it.
    int capacity = kDefaultCapacity;
    /// By id or name. None: all.
    std::vector<std::string> agencies;
    std::vector<std::string> routes;
    /// Each train is cut to its longest stretch inside.
    std::optional<Area> area;
    /// Trains count if they are under way at some time between these.
    Time from;
    Time until = kLatestTime;
    /// Makes the suggested single-track links so.
    bool singleTrack = false;
    /// Names trains by `trip_short_name`, where they have one, and not by their trip ids.
    bool trainNumbers = false;
    /// Makes one train of a block's trips where one runs on as the next.
    bool joinsBlocks = true;
    /// Takes the day with a full service that is nearest to `date`.
    bool findsFullDay = false;
    /// Before each step, with the share that is done. It may throw, to give up.
    std::function<void(std::string_view step, double share)> onProgress;

    /// Reads "6:00-10:00". Throws `InputError`.
    void setHours(std::string_view text);
};

struct GtfsImport {
    /// Without demand or disruptions.
    Scenario scenario;
    /// What was read, merged, guessed and left out, a sentence each.
    std::vector<std::string> report;
    /// Each single guess that somebody who knows the railway should check.
    std::vector<std::string> review;
};

/// Reads one service day of a GTFS zip or folder. Throws `InputError`.
GtfsImport importGtfs(const std::filesystem::path& feed, const GtfsOptions& options);

}  // namespace turnback
