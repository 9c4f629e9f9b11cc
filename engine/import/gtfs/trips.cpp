#include "engine/import/gtfs/trips.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/formats/export/feed_names.h"
#include "engine/import/gtfs/calendar.h"
#include "engine/import/gtfs/stations.h"
#include "engine/import/gtfs/stop_times.h"

namespace turnback::detail::gtfs {
namespace {

constexpr const char* kOtherMode = "Trips left out as not part of the railway";
constexpr const char* kNotChosen = "Trips left out by the choice of agency, route, area or hours";

struct ListedTrip {
    GtfsTrip trip;
    std::vector<StopTime> stopTimes;
    /// The start times that `frequencies.txt` gives; empty for a trip that runs once.
    std::vector<Time> starts;
};

using TripsById = std::map<std::string, ListedTrip, std::less<>>;

/// The stations of each train that runs only on other days, by trip id, with their `stop_sequence`.
using OtherDays = std::map<std::string, std::vector<std::pair<double, std::size_t>>, std::less<>>;

auto placeIn(const CsvReader& csv) {
    return
        [&csv] { return fmt::format("{}:{}", std::filesystem::path(csv.fileName()).filename().string(), csv.line()); };
}

struct TripRow {
    GtfsTrip trip;
    std::string service;
    /// Null if `routes.txt` lacks the trip's route.
    const Route* route;
    std::size_t line;
};

std::vector<TripRow> readTripRows(CsvReader& csv, const Routes& routes) {
    std::vector<TripRow> rows;
    const auto id = csv.requiredColumn("trip_id");
    const auto onRoute = csv.requiredColumn("route_id");
    const auto service = csv.requiredColumn("service_id");
    const auto shape = csv.column("shape_id");
    const auto number = csv.column("trip_short_name");
    const auto block = csv.column("block_id");
    const auto capacity = csv.column("capacity");
    csv.forEachRow([&] {
        const auto route = routes.byId.find(csv.text(onRoute));
        const std::string tripId(csv.requiredText(id));
        rows.push_back({{{.name = safeName(tripId), .capacity = csv.integer(capacity, 0, 1'000'000'000).value_or(0)},
                         {tripId, std::string(csv.text(onRoute))},
                         std::string(csv.text(shape)),
                         safeName(csv.text(number)),
                         std::string(csv.text(block))},
                        std::string(csv.text(service)),
                        route == routes.byId.end() ? nullptr : &route->second,
                        csv.line()});
    });
    return rows;
}

TripsById tripsOfTheDay(FeedFiles& files, const Routes& routes, const GtfsOptions& options, Trips& result,
                        OtherDays& otherDays) {
    std::vector<TripRow> rows = readTripRows(*files.require("trips.txt"), routes);
    TrainsByService trains;
    for (const TripRow& row : rows) {
        if (row.route != nullptr && row.route->isChosen && row.route->mode == Mode::Train) ++trains[row.service];
    }
    if (trains.empty())
        throw InputError(files.path(), 0, "it has no trains", "Choose a feed, an agency or a route with some");
    const Calendar calendar(files);
    result.date = options.findsFullDay ? calendar.fullDayNear(options.date, trains) : options.date;
    calendar.expectTrains(result.date, trains);
    const Services services = calendar.servicesOn(result.date);
    TripsById trips;
    for (TripRow& row : rows) {
        if (!services.contains(row.service)) {
            if (row.route != nullptr && row.route->mode == Mode::Train) otherDays[row.trip.source.tripId];
        } else if (row.route == nullptr) {
            result.omissions.note("Trips left out because routes.txt lacks their route",
                                  [&] { return fmt::format("trips.txt:{}", row.line); });
        } else if (!row.route->mode || !row.route->isChosen) {
            result.omissions.note(row.route->mode ? kNotChosen : kOtherMode);
        } else {
            row.trip.train.mode = *row.route->mode;
            const std::string id = row.trip.source.tripId;
            trips[id].trip = std::move(row.trip);
        }
    }
    return trips;
}

void readStopTimes(CsvReader& csv, const Stops& stops, TripsById& trips, OtherDays& otherDays, Omissions& omissions) {
    constexpr int kBarred = 1;
    const auto id = csv.requiredColumn("trip_id");
    const auto stop = csv.requiredColumn("stop_id");
    const auto sequence = csv.requiredColumn("stop_sequence");
    const auto arrival = csv.requiredColumn("arrival_time");
    const auto departure = csv.requiredColumn("departure_time");
    const auto pickUp = csv.column("pickup_type");
    const auto setDown = csv.column("drop_off_type");
    csv.forEachRow([&] {
        const auto trip = trips.find(csv.text(id));
        const auto other = trip == trips.end() ? otherDays.find(csv.text(id)) : otherDays.end();
        if (trip == trips.end() && other == otherDays.end()) return;
        const auto station = stops.stationOf.find(std::string(csv.text(stop)));
        if (trip == trips.end()) {
            // A fault in another day's trip is no reason to refuse this day.
            if (const auto number = parseNumber(csv.text(sequence)); number && station != stops.stationOf.end())
                other->second.emplace_back(*number, station->second);
            return;
        }
        if (station == stops.stationOf.end())
            return omissions.note("Stops left out because stops.txt lacks them", placeIn(csv));
        trip->second.stopTimes.push_back({csv.requiredInteger(sequence, 0, std::numeric_limits<int>::max()),
                                          station->first, station->second, csv.time(arrival), csv.time(departure),
                                          csv.integer(pickUp, 0, 3) != kBarred, csv.integer(setDown, 0, 3) != kBarred,
                                          csv.line()});
    });
}

void readFrequencies(CsvReader& csv, TripsById& trips) {
    const auto id = csv.requiredColumn("trip_id");
    const auto start = csv.requiredColumn("start_time");
    const auto end = csv.requiredColumn("end_time");
    const auto headway = csv.requiredColumn("headway_secs");
    std::size_t calls = 0;
    csv.forEachRow([&] {
        const auto trip = trips.find(csv.text(id));
        if (trip == trips.end()) return;
        const Seconds every(csv.requiredInteger(headway, 10, 86400));
        for (Time time = csv.requiredTime(start), until = csv.requiredTime(end); time < until; time += every) {
            if (calls += 1 + trip->second.stopTimes.size(); calls > limits::kCalls)
                csv.fail(fmt::format("the day comes to more than {} calls", formatCount(limits::kCalls)),
                         "Choose fewer agencies or routes");
            trip->second.starts.push_back(time);
        }
    });
}

/// Completes the trip's times, and cuts it to the chosen area and hours. Returns false if that leaves it fewer than two
/// stations, or no run.
bool keepsARun(ListedTrip& listed, const Stops& stops, const GtfsOptions& options, Omissions& omissions) {
    std::vector<StopTime>& stopTimes = listed.stopTimes;
    completeTimes(stopTimes, omissions);
    if (stopTimes.size() < 2) {
        omissions.note("Trips left out for calling at fewer than two stations");
        return false;
    }
    const Time listedStart = *stopTimes.front().departure;
    if (options.area) cutToArea(stopTimes, stops, *options.area);
    if (stopTimes.size() < 2) {
        omissions.note(kNotChosen);
        return false;
    }
    const Time start = *stopTimes.front().departure;
    const auto isUnwanted = [&](Time own) {
        return own > options.until || own + (*stopTimes.back().arrival - start) < options.from;
    };
    for (Time& own : listed.starts) own += std::max(Seconds(0), start - listedStart);
    const bool isRepeated = !listed.starts.empty();
    std::erase_if(listed.starts, isUnwanted);
    const bool isKept = isRepeated ? !listed.starts.empty() : !isUnwanted(start);
    if (!isKept) omissions.note(kNotChosen);
    return isKept;
}

void addRuns(ListedTrip& listed, const std::map<std::size_t, StationId>& stations, std::vector<GtfsTrip>& runs) {
    for (const StopTime& stop : listed.stopTimes) {
        // A bus may call in turn at two stations that a footpath has made into one. Only the first call is kept.
        if (&stop != listed.stopTimes.data() && stations.at(stop.station) == listed.trip.train.calls.back().station)
            continue;
        const bool isEnd = &stop == &listed.stopTimes.front() || &stop == &listed.stopTimes.back();
        listed.trip.train.calls.push_back({stations.at(stop.station), *stop.arrival, *stop.departure,
                                           isEnd || stop.board || stop.alight, stop.board, stop.alight});
        listed.trip.source.stops.push_back({stop.stopId, stop.sequence});
    }
    if (listed.trip.train.legCount() == 0) return;
    listed.trip.train.calls.back().stop = true;
    if (listed.starts.empty()) return runs.push_back(std::move(listed.trip));
    listed.trip.block.clear();
    for (const Time start : std::set(listed.starts.begin(), listed.starts.end())) {
        Train& train = runs.emplace_back(listed.trip).train;
        train.name += " " + formatTime(start);
        const Seconds offset = start - train.calls.front().departure;
        for (Call& call : train.calls) {
            call.arrival += offset;
            call.departure += offset;
        }
    }
}

std::set<StationId> turningStationsOf(OtherDays& trips, const std::map<std::size_t, StationId>& stations) {
    std::set<StationId> turning;
    for (auto& [id, calls] : trips) {
        std::ranges::sort(calls);
        for (std::size_t call = 0; call < calls.size() && calls.size() > 1; ++call) {
            const bool isEnd = call == 0 || call + 1 == calls.size();
            const auto station = stations.find(calls[call].second);
            if (station != stations.end() && (isEnd || calls[call - 1].second == calls[call + 1].second))
                turning.insert(station->second);
        }
    }
    return turning;
}

std::map<std::string, Shape> readShapes(CsvReader& csv, const std::vector<GtfsTrip>& trips) {
    std::map<std::string, std::map<int, Position>, std::less<>> points;
    for (const GtfsTrip& trip : trips) points[trip.shape];
    const auto id = csv.requiredColumn("shape_id");
    const auto lat = csv.requiredColumn("shape_pt_lat");
    const auto lon = csv.requiredColumn("shape_pt_lon");
    const auto sequence = csv.requiredColumn("shape_pt_sequence");
    csv.forEachRow([&] {
        const auto shape = points.find(csv.text(id));
        if (shape == points.end()) return;
        shape->second[csv.requiredInteger(sequence, 0, std::numeric_limits<int>::max())] = {
            csv.requiredNumber(lat, -90, 90), csv.requiredNumber(lon, -180, 180)};
    });
    std::map<std::string, Shape> shapes;
    for (const auto& [name, ordered] : points) {
        for (const auto& [number, point] : ordered) shapes[name].push_back(point);
    }
    return shapes;
}

}  // namespace

Trips readTrips(FeedFiles& files, const Routes& routes, const Stops& stops, const GtfsOptions& options) {
    Trips result;
    if (const auto info = files.open("feed_info.txt"); info && info->next())
        result.isComplete = info->text(info->column("feed_publisher_name")) == kOwnPublisher;
    OtherDays otherDays;
    TripsById listed = tripsOfTheDay(files, routes, options, result, otherDays);
    readStopTimes(*files.require("stop_times.txt"), stops, listed, otherDays, result.omissions);
    if (const auto frequencies = files.open("frequencies.txt")) readFrequencies(*frequencies, listed);
    for (auto trip = listed.begin(); trip != listed.end();)
        trip = keepsARun(trip->second, stops, options, result.omissions) ? std::next(trip) : listed.erase(trip);

    TripsByStation tripsAt;
    std::set<std::string_view> stopIds;
    for (const auto& [id, trip] : listed) {
        if (trip.trip.train.isBus() && !result.isComplete) continue;
        for (const StopTime& stop : trip.stopTimes) {
            tripsAt[stop.station].push_back(id);
            stopIds.insert(stop.stopId);
        }
    }
    if (tripsAt.size() > limits::kStations)
        throw InputError(files.path(), 0,
                         fmt::format("its trains call at more than {} stations", formatCount(limits::kStations)),
                         "Choose an agency or an area");
    result.stopIds = stopIds.size();
    const std::map<std::size_t, StationId> stations = addStations(stops, tripsAt, result.network);
    result.turningOnAnyDay = turningStationsOf(otherDays, stations);

    for (auto& [id, trip] : listed) {
        if (std::ranges::all_of(trip.stopTimes,
                                [&](const StopTime& stop) { return stations.contains(stop.station); })) {
            addRuns(trip, stations, result.trips);
        } else {
            result.omissions.note(kOtherMode);
        }
    }
    std::ranges::stable_sort(result.trips, {}, [](const GtfsTrip& trip) { return trip.train.calls.front().departure; });
    if (const auto shapes = files.open("shapes.txt")) result.shapes = readShapes(*shapes, result.trips);
    return result;
}

}  // namespace turnback::detail::gtfs
