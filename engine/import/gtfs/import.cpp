#include "engine/import/gtfs/import.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/import/gtfs/blocks.h"
#include "engine/import/gtfs/facilities.h"
#include "engine/import/gtfs/lines.h"
#include "engine/import/gtfs/pools.h"
#include "engine/import/gtfs/review.h"
#include "engine/import/gtfs/topology.h"
#include "engine/import/gtfs/tracks.h"

namespace turnback {
namespace {

using namespace detail::gtfs;

/// Names each train after its `trip_short_name`. Later trips with the same number become "106/2" and so on.
void nameTrainsByNumber(std::vector<GtfsTrip>& trips) {
    std::set<std::string> taken;
    for (const GtfsTrip& trip : trips) {
        if (trip.number.empty()) taken.insert(trip.train.name);
    }
    std::map<std::string, int> uses;
    for (GtfsTrip& trip : trips) {
        for (bool isNamed = trip.number.empty(); !isNamed; isNamed = taken.insert(trip.train.name).second) {
            const int use = ++uses[trip.number];
            trip.train.name = trip.number + (use > 1 ? "/" + std::to_string(use) : "");
        }
    }
}

/// Whether every call leaves at the time it arrives. Such a feed counts the time at stops within its running times, so
/// the links' running times include it too.
bool hasNoDwells(const Scenario& scenario) {
    const auto dwells = [](const Call& call) { return call.departure > call.arrival; };
    return std::ranges::none_of(scenario.trains,
                                [&](const Train& train) { return std::ranges::any_of(train.calls, dwells); });
}

std::string describeWidened(const Network& network, const std::vector<LinkId>& links) {
    constexpr std::size_t kMostListed = 4;
    std::vector<std::string> names;
    for (const LinkId link : links) {
        names.push_back(network.label(network[link].from, network[link].to));
    }
    return links.empty()
               ? "Trains nowhere run side by side, so no link has more than two tracks."
               : fmt::format("Four tracks where trains run side by side or overtake: {}. Other rail links have two.",
                             listed(names, kMostListed));
}

std::size_t countSeparateParts(const Network& network) {
    IdVector<StationId, bool> seen(network.stations().size());
    std::size_t parts = 0;
    for (const StationId start : network.stations().ids()) {
        parts += seen[start] ? 0U : 1U;
        for (StationPath open{start}; !open.empty();) {
            const StationId station = open.back();
            open.pop_back();
            if (seen[station]) continue;
            seen[station] = true;
            for (const Network::Neighbour& next : network.neighbours(station)) open.push_back(next.station);
        }
    }
    return parts;
}

std::string count(std::size_t number) {
    return formatCount(static_cast<double>(number));
}

void addTrains(Trips& day, const GtfsOptions& options, Scenario& scenario) {
    std::map<std::string, std::vector<TrainId>> blocks;
    for (GtfsTrip& trip : day.trips) {
        if (trip.train.calls.back().arrival > kLatestTime) {
            day.omissions.note("Trips left out for running past 96:00", [&] { return "trip " + trip.source.tripId; });
            continue;
        }
        if (trip.train.capacity == 0)
            trip.train.capacity = trip.train.isBus() ? scenario.settings.busCapacity : options.capacity;
        const TrainId id = scenario.addTrain(std::move(trip.train), std::move(trip.source));
        if (!trip.block.empty() && !scenario.trains[id].isBus()) blocks[trip.block].push_back(id);
    }
    for (auto& [block, trains] : blocks) addWorkings(std::move(trains), scenario);
}

void addRemarks(const Trips& day, GtfsImport& result) {
    Scenario& scenario = result.scenario;
    if (const auto buses = std::ranges::count_if(scenario.trains, &Train::isBus); buses > 0) {
        result.report.insert(result.report.begin() + 1,
                             fmt::format("Of the trains, buses between the railway's stations: {}.", buses));
    }
    if (const std::size_t parts = countSeparateParts(scenario.network); parts > 1) {
        result.report.push_back(
            fmt::format("The network is in {} parts, and nobody can change between them. If they do meet, join their "
                        "stations there under Set-up.",
                        parts));
    }
    if (hasNoDwells(scenario)) {
        scenario.settings.minDwell = Seconds(0);
        result.report.emplace_back(
            "The feed counts stops within its running times, so extra trains add no time for them.");
    }
    for (std::string& sentence : day.omissions.sentences()) result.report.push_back(std::move(sentence));
}

}  // namespace

GtfsImport importGtfs(const std::filesystem::path& feed, const GtfsOptions& options) {
    const auto begin = [&](std::string_view step, double share) {
        if (options.onProgress) options.onProgress(step, share);
    };
    begin("Unpacking", 0);
    FeedFiles files(feed);
    begin("Stations and routes", 0.15);
    const Stops stops = readStops(files);
    const Routes routes = readRoutes(files, options);
    begin("Trains", 0.25);
    Trips day = readTrips(files, routes, stops, options);
    if (day.trips.empty())
        throw InputError(feed, 0,
                         "no train of " + day.date.iso() + " calls at two stations in the chosen area and hours",
                         "Choose another date, or a wider area or hours");
    begin("Links", 0.6);
    const InferredLinks links = inferLinks(day);
    auto colours = findLines(day, routes);
    const std::vector<std::string> pools = findPools(day, routes);
    const std::size_t joined = options.joinsBlocks ? joinBlocks(day.trips) : 0;
    if (options.trainNumbers) nameTrainsByNumber(day.trips);

    begin("Tracks", 0.8);
    GtfsImport result;
    Scenario& scenario = result.scenario;
    scenario.name = routes.agency.empty() ? feed.stem().string() : routes.agency;
    scenario.feed.timezone = routes.timezone;
    scenario.feed.serviceDate = day.date;
    scenario.note = fmt::format(
        "GTFS timetable of {}. Links, tracks, stations and pools are inferred; capacity is assumed.", day.date.iso());
    scenario.network = std::move(day.network);
    scenario.lineColours = std::move(colours);
    addTrains(day, options, scenario);
    const std::vector<LinkId> widened = inferTracksAndHeadway(scenario);

    result.report = {
        fmt::format("{} trains on {}, at {} stations ({} stop ids).", count(scenario.trains.size()), day.date.iso(),
                    count(scenario.network.stations().size()), count(day.stopIds)),
        fmt::format("{} links. Non-stop runs routed through the stations that they skip: {}.",
                    count(scenario.network.links().size()), count(links.skips)),
        describeWidened(scenario.network, widened),
        fmt::format("Headway {}, from the timetable's closest trains.", formatSpan(scenario.settings.headway)),
        fmt::format("Trains whose capacity the feed does not give are taken to carry {}.",
                    formatCount(options.capacity)),
    };
    if (joined > 0)
        result.report.push_back(fmt::format(
            "Trips that run on from another of their block, and are one train with it: {}.", count(joined)));
    markForReview(links.shortcuts, result);
    suggestSingleTrack(options.singleTrack, result);
    result.report.insert(result.report.end(), pools.begin(), pools.end());
    result.report.push_back(guessFacilities(scenario, day.turningOnAnyDay));
    std::erase_if(scenario.lineColours, [&](const auto& entry) {
        return std::ranges::find(scenario.trains, entry.first, &Train::line) == scenario.trains.end();
    });
    addRemarks(day, result);
    return result;
}

}  // namespace turnback
