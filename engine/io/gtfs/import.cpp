#include "engine/io/gtfs/import.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/io/gtfs/topology.h"
#include "engine/io/gtfs/tracks.h"
#include "engine/io/text.h"

namespace turnback {
namespace {

using namespace detail::gtfs;

void readAgency(FeedFiles& files, Scenario& scenario) {
    scenario.name = files.path().stem().string();
    const auto csv = files.open("agency.txt");
    if (!csv || !csv->next()) return;
    scenario.feed.timezone = csv->text(csv->column("agency_timezone"));
    const std::string_view name = csv->text(csv->column("agency_name"));
    if (!name.empty() && !csv->next()) scenario.name = name;
}

/// A route without a short name is called after the ends between which most of its trips run, if their codes are
/// fit to read and no other route has the same; else by its id.
void nameLines(Trips& feed) {
    std::map<std::string, std::map<std::string, int>> endsByRoute;
    const auto isReadable = [](const std::string& code) { return code.size() <= 5 && code.front() >= 'A'; };
    for (const Trip& trip : feed.trips) {
        const auto [first, last] = std::minmax(feed.network[trip.train.calls.front().station].code,
                                               feed.network[trip.train.calls.back().station].code);
        if (trip.train.line.empty())
            ++endsByRoute[trip.source.routeId][isReadable(first) && isReadable(last) ? first + "-" + last : ""];
    }
    std::map<std::string, std::string> names;
    std::multiset<std::string> uses;
    for (const auto& [route, ends] : endsByRoute) {
        uses.insert(names[route] =
                        std::ranges::max_element(ends, {}, [](const auto& entry) { return entry.second; })->first);
    }
    for (Trip& trip : feed.trips) {
        if (!trip.train.line.empty()) continue;
        const std::string& name = names[trip.source.routeId];
        trip.train.line = !name.empty() && uses.count(name) == 1 ? name : safeName(trip.source.routeId);
    }
}

/// Such a feed has the time at each stop inside its running times, and so inside the links' too.
bool hasNoDwells(const Scenario& scenario) {
    const auto dwells = [](const Call& call) { return call.departure > call.arrival; };
    return std::ranges::none_of(scenario.trains,
                                [&](const Train& train) { return std::ranges::any_of(train.calls, dwells); });
}

std::string describeWidened(const Network& network, const std::vector<LinkId>& links) {
    constexpr std::size_t kMostListed = 8;
    std::vector<std::string> names;
    for (const LinkId link : std::span(links).first(std::min(links.size(), kMostListed))) {
        names.push_back(network[network[link].from].code + "–" + network[network[link].to].code);
    }
    if (links.size() > kMostListed) names.push_back(fmt::format("and {} more", links.size() - kMostListed));
    return links.empty()
               ? "Every rail link has two tracks."
               : fmt::format("Four tracks where trains run side by side or overtake: {}. Other rail links have two.",
                             fmt::join(names, ", "));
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

}  // namespace

GtfsImport importGtfs(const std::filesystem::path& feed, const GtfsOptions& options) {
    FeedFiles files(feed);
    const Stops stops = readStops(files);
    Trips day = readTrips(files, servicesOn(files, options.date), stops);
    if (day.trips.empty())
        throw InputError(feed, 0, "no train runs on " + options.date.iso(),
                         "Choose another date, or a feed with rail routes");
    nameLines(day);
    const std::size_t skips = inferLinks(day);

    GtfsImport result;
    Scenario& scenario = result.scenario;
    readAgency(files, scenario);
    scenario.feed.serviceDate = options.date;
    scenario.note = fmt::format("GTFS timetable of {}. Links, tracks and headway are inferred; capacity is assumed.",
                                options.date.iso());
    scenario.network = std::move(day.network);
    for (Trip& trip : day.trips) {
        if (trip.train.calls.back().arrival > kLatestTime) {
            throw InputError(feed, 0, fmt::format("trip {} runs past {}", trip.source.tripId, formatTime(kLatestTime)),
                             "Correct or remove it");
        }
        if (trip.train.capacity == 0)
            trip.train.capacity = trip.train.isBus() ? scenario.settings.busCapacity : options.capacity;
        scenario.addTrain(std::move(trip.train), std::move(trip.source));
    }
    const std::vector<LinkId> widened = inferTracksAndHeadway(scenario);

    result.report = {
        fmt::format("{} trains on {}, at {} stations ({} stop ids).", count(scenario.trains.size()), options.date.iso(),
                    count(scenario.network.stations().size()), count(day.stopIds)),
        fmt::format("{} links. Non-stop runs routed through the stations that they skip: {}.",
                    count(scenario.network.links().size()), count(skips)),
        describeWidened(scenario.network, widened),
        fmt::format("Headway {}, from the timetable's closest trains.", formatSpan(scenario.settings.headway)),
        fmt::format("Trains whose capacity the feed does not give are taken to carry {}.",
                    formatCount(options.capacity)),
    };
    if (const auto buses = std::ranges::count_if(scenario.trains, &Train::isBus); buses > 0) {
        result.report.insert(result.report.begin() + 1,
                             fmt::format("Of those, buses between the railway's stations: {}.", buses));
    }
    if (const std::size_t parts = countSeparateParts(scenario.network); parts > 1) {
        result.report.push_back(
            fmt::format("The network is in {} parts, and nobody can change between them. If they do meet, give their "
                        "stations there one code.",
                        parts));
    }
    if (hasNoDwells(scenario)) {
        scenario.settings.minDwell = Seconds(0);
        result.report.emplace_back(
            "The feed counts stops within its running times, so extra trains add no time for them.");
    }
    if (day.otherModes > 0)
        result.report.push_back(fmt::format("Left out as not part of the railway: {} trips.", count(day.otherModes)));
    if (day.tooShort > 0)
        result.report.push_back(
            fmt::format("Left out for calling at fewer than two stations: {} trips.", count(day.tooShort)));
    return result;
}

}  // namespace turnback
