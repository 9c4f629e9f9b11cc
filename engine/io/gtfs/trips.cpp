#include "engine/io/gtfs/trips.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

namespace turnback::detail::gtfs {
namespace {

struct Route {
    std::string shortName;
    std::optional<Mode> mode;
};

struct StopTime {
    int sequence;
    std::string stopId;
    std::size_t station;
    std::optional<Time> arrival;
    std::optional<Time> departure;
    bool board;
    bool alight;
    std::size_t line;
};

struct ListedTrip {
    Trip trip;
    std::vector<StopTime> stopTimes;
    /// From `frequencies.txt`; empty for a trip that runs once.
    std::vector<Time> starts;
};

using TripsById = std::map<std::string, ListedTrip, std::less<>>;

std::optional<Mode> modeOf(int routeType) {
    constexpr std::array kRail{0, 1, 2, 5, 7, 12};
    const int family = routeType / 100;
    if (std::ranges::find(kRail, routeType) != kRail.end() || family == 1 || (family >= 3 && family <= 6) ||
        family == 9 || family == 14)
        return Mode::Train;
    if (routeType == 3 || family == 2 || family == 7) return Mode::Bus;
    return std::nullopt;
}

TripsById readTripRows(FeedFiles& files, const Services& services, std::size_t& otherModes) {
    std::map<std::string, Route, std::less<>> routes;
    const auto routeRows = files.require("routes.txt");
    const auto routeId = routeRows->requiredColumn("route_id");
    const auto shortName = routeRows->column("route_short_name");
    const auto type = routeRows->requiredColumn("route_type");
    while (routeRows->next()) {
        routes[std::string(routeRows->text(routeId))] = {std::string(routeRows->text(shortName)),
                                                         modeOf(routeRows->requiredInteger(type, 0, 9999))};
    }

    TripsById trips;
    const auto csv = files.require("trips.txt");
    const auto id = csv->requiredColumn("trip_id");
    const auto onRoute = csv->requiredColumn("route_id");
    const auto service = csv->requiredColumn("service_id");
    const auto shape = csv->column("shape_id");
    const auto capacity = csv->column("capacity");
    while (csv->next()) {
        if (!services.contains(csv->text(service))) continue;
        const auto route = routes.find(csv->text(onRoute));
        if (route == routes.end())
            csv->fail(fmt::format("route_id is \"{}\"", csv->text(onRoute)), "Add that route to routes.txt");
        if (!route->second.mode) {
            ++otherModes;
            continue;
        }
        const std::string tripId(csv->requiredText(id));
        trips[tripId].trip = {{.name = safeName(tripId),
                               .line = safeName(route->second.shortName),
                               .capacity = csv->integer(capacity, 0, 1'000'000'000).value_or(0),
                               .mode = *route->second.mode},
                              {tripId, route->first},
                              std::string(csv->text(shape))};
    }
    return trips;
}

void readStopTimes(CsvReader& csv, const Stops& stops, TripsById& trips) {
    constexpr int kBarred = 1;
    const auto id = csv.requiredColumn("trip_id");
    const auto stop = csv.requiredColumn("stop_id");
    const auto sequence = csv.requiredColumn("stop_sequence");
    const auto arrival = csv.requiredColumn("arrival_time");
    const auto departure = csv.requiredColumn("departure_time");
    const auto pickUp = csv.column("pickup_type");
    const auto setDown = csv.column("drop_off_type");
    while (csv.next()) {
        const auto trip = trips.find(csv.text(id));
        if (trip == trips.end()) continue;
        const auto station = stops.stationOf.find(std::string(csv.text(stop)));
        if (station == stops.stationOf.end())
            csv.fail(fmt::format("stop_id is \"{}\"", csv.text(stop)), "Add that stop to stops.txt");
        trip->second.stopTimes.push_back({csv.requiredInteger(sequence, 0, std::numeric_limits<int>::max()),
                                          station->first, station->second, csv.time(arrival), csv.time(departure),
                                          csv.integer(pickUp, 0, 3) != kBarred, csv.integer(setDown, 0, 3) != kBarred,
                                          csv.line()});
    }
}

void readFrequencies(CsvReader& csv, TripsById& trips) {
    const auto id = csv.requiredColumn("trip_id");
    const auto start = csv.requiredColumn("start_time");
    const auto end = csv.requiredColumn("end_time");
    const auto headway = csv.requiredColumn("headway_secs");
    while (csv.next()) {
        const auto trip = trips.find(csv.text(id));
        if (trip == trips.end()) continue;
        const Seconds every(csv.requiredInteger(headway, 10, 86400));
        for (Time time = csv.requiredTime(start), until = csv.requiredTime(end); time < until; time += every)
            trip->second.starts.push_back(time);
    }
}

/// Puts the stops in order, gives each its two times, and merges consecutive ones at one station.
void completeTimes(std::vector<StopTime>& stopTimes, const std::string& fileName) {
    std::ranges::stable_sort(stopTimes, {}, &StopTime::sequence);
    std::size_t timed = 0;
    for (std::size_t index = 0; index < stopTimes.size(); ++index) {
        StopTime& stop = stopTimes[index];
        if (!stop.arrival && !stop.departure) {
            if (index > 0 && index + 1 < stopTimes.size()) continue;
            throw InputError(fileName, stop.line, "a trip's first or last stop has no time", "Give it one");
        }
        stop.arrival = stop.arrival ? stop.arrival : stop.departure;
        stop.departure = std::max(stop.arrival, stop.departure);
        for (std::size_t blank = timed + 1; blank < index; ++blank) {
            const Time from = *stopTimes[timed].departure;
            stopTimes[blank].arrival = stopTimes[blank].departure =
                from + (*stop.arrival - from) / static_cast<int>(index - timed) * static_cast<int>(blank - timed);
        }
        timed = index;
    }
    std::vector<StopTime> merged;
    for (StopTime& stop : stopTimes) {
        if (merged.empty() || merged.back().station != stop.station) {
            merged.push_back(std::move(stop));
            continue;
        }
        merged.back().departure = std::max(merged.back().departure, stop.departure);
        merged.back().board |= stop.board;
        merged.back().alight |= stop.alight;
    }
    stopTimes = std::move(merged);
}

void addRuns(ListedTrip& listed, const std::map<std::size_t, StationId>& stations, std::vector<Trip>& runs) {
    for (const StopTime& stop : listed.stopTimes) {
        const bool isEnd = &stop == &listed.stopTimes.front() || &stop == &listed.stopTimes.back();
        listed.trip.train.calls.push_back({stations.at(stop.station), *stop.arrival, *stop.departure,
                                           isEnd || stop.board || stop.alight, stop.board, stop.alight});
        listed.trip.source.stops.push_back({stop.stopId, stop.sequence});
    }
    if (listed.starts.empty()) return runs.push_back(std::move(listed.trip));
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

std::map<std::string, Shape> readShapes(CsvReader& csv, const std::vector<Trip>& trips) {
    std::map<std::string, std::map<int, Position>, std::less<>> points;
    for (const Trip& trip : trips) points[trip.shape];
    const auto id = csv.requiredColumn("shape_id");
    const auto lat = csv.requiredColumn("shape_pt_lat");
    const auto lon = csv.requiredColumn("shape_pt_lon");
    const auto sequence = csv.requiredColumn("shape_pt_sequence");
    while (csv.next()) {
        const auto shape = points.find(csv.text(id));
        if (shape == points.end()) continue;
        shape->second[csv.requiredInteger(sequence, 0, std::numeric_limits<int>::max())] = {
            csv.requiredNumber(lat, -90, 90), csv.requiredNumber(lon, -180, 180)};
    }
    std::map<std::string, Shape> shapes;
    for (const auto& [name, ordered] : points) {
        for (const auto& [number, point] : ordered) shapes[name].push_back(point);
    }
    return shapes;
}

}  // namespace

Trips readTrips(FeedFiles& files, const Services& services, const Stops& stops) {
    Trips result;
    if (const auto info = files.open("feed_info.txt"); info && info->next())
        result.isComplete = info->text(info->column("feed_publisher_name")) == kOwnPublisher;
    TripsById listed = readTripRows(files, services, result.otherModes);
    readStopTimes(*files.require("stop_times.txt"), stops, listed);
    if (const auto frequencies = files.open("frequencies.txt")) readFrequencies(*frequencies, listed);
    for (auto& [id, trip] : listed) completeTimes(trip.stopTimes, files.path() / "stop_times.txt");
    result.tooShort = std::erase_if(listed, [](const auto& entry) { return entry.second.stopTimes.size() < 2; });

    std::map<std::string_view, std::size_t> servedByCode;
    std::set<std::string_view> stopIds;
    for (const auto& [id, trip] : listed) {
        if (trip.trip.train.isBus() && !result.isComplete) continue;
        for (const StopTime& stop : trip.stopTimes) {
            servedByCode.emplace(stops.stations[stop.station].code, stop.station);
            stopIds.insert(stop.stopId);
        }
    }
    result.stopIds = stopIds.size();
    std::map<std::size_t, StationId> stations;
    for (const auto& [code, station] : servedByCode)
        stations[station] = result.network.addStation(stops.stations[station]);

    for (auto& [id, trip] : listed) {
        if (std::ranges::all_of(trip.stopTimes,
                                [&](const StopTime& stop) { return stations.contains(stop.station); })) {
            addRuns(trip, stations, result.trips);
        } else {
            ++result.otherModes;
        }
    }
    std::ranges::stable_sort(result.trips, {}, [](const Trip& trip) { return trip.train.calls.front().departure; });
    if (const auto shapes = files.open("shapes.txt")) result.shapes = readShapes(*shapes, result.trips);
    return result;
}

}  // namespace turnback::detail::gtfs
