#include <set>

#include <archive.h>
#include <archive_entry.h>

#include "engine/formats/export/feed_names.h"
#include "engine/formats/table/csv_writer.h"

namespace turnback::detail {
namespace {

using Tables = std::map<std::string, std::string>;
using StopsByStation = std::map<StationId, std::set<std::string>>;

constexpr const char* kService = "disposition";
/// GTFS requires a URL for the agency and the publisher, and a scenario has none.
constexpr const char* kNoAddress = "https://example.org/";

StopsByStation writeTrips(const Situation& situation, const Plan& plan, Tables& tables) {
    constexpr int kRail = 2;
    constexpr int kBus = 3;
    const FeedNames names(situation, plan);
    CsvWriter routes("route_id,agency_id,route_short_name,route_type");
    CsvWriter trips("route_id,service_id,trip_id,trip_headsign,capacity");
    CsvWriter stopTimes("trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type");
    std::set<std::string> routeIds;
    StopsByStation stops;
    for (const Train* train : situation.timetable(plan)) {
        const std::string route = names.routeId(*train);
        const std::string trip = names.tripId(*train);
        if (routeIds.insert(route).second)
            routes.row(route, 1, train->line.empty() ? route : train->line, train->isBus() ? kBus : kRail);
        trips.row(route, kService, trip, situation.network()[train->calls.back().station].label(), train->capacity);
        for (std::size_t index = 0; index < train->calls.size(); ++index) {
            const Call& call = train->calls[index];
            const std::string& stop = *stops[call.station].insert(names.stopId(*train, index)).first;
            stopTimes.row(trip, gtfsTime(call.arrival), gtfsTime(call.departure), stop, index + 1, !call.board,
                          !call.alight);
        }
    }
    tables.merge(
        Tables{{"routes.txt", routes.text()}, {"trips.txt", trips.text()}, {"stop_times.txt", stopTimes.text()}});
    return stops;
}

void writeStops(const Network& network, const StopsByStation& used, Tables& tables,
                std::vector<std::string>& warnings) {
    CsvWriter stops("stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station");
    CsvWriter transfers("from_stop_id,to_stop_id,transfer_type,min_transfer_time");
    int unplaced = 0;
    for (const auto& [id, stopIds] : used) {
        const Station& station = network[id];
        // Where a stop id equals the station's code, no id is left for a parent station. The stops are then written
        // without a parent, and only their common name ties them together.
        const bool hasParent = !stopIds.contains(station.code);
        const auto write = [&](const std::string& stop, bool isParent) {
            const auto part = [&](double Position::*member) {
                return station.position ? std::optional(*station.position.*member) : std::nullopt;
            };
            stops.row(stop, station.label(), part(&Position::latitude), part(&Position::longitude), isParent,
                      hasParent && !isParent ? station.code : "");
        };
        if (hasParent) write(station.code, true);
        for (const std::string& stop : stopIds) write(stop, false);
        if (station.transferTime) transfers.row(station.code, station.code, 2, station.transferTime->count());
        unplaced += station.position ? 0 : 1;
    }
    if (unplaced > 0)
        warnings.push_back(
            "GTFS requires a position for every stop; stations without one: " + std::to_string(unplaced) + ".");
    tables.merge(Tables{{"stops.txt", stops.text()}, {"transfers.txt", transfers.text()}});
}

std::string zipped(const Tables& tables) {
    std::string bytes;
    const auto append = [](archive*, void* to, const void* block, std::size_t size) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(block), size);
        return static_cast<la_ssize_t>(size);
    };
    const std::unique_ptr<archive, decltype(&archive_write_free)> zip(archive_write_new(), archive_write_free);
    const auto check = [&](la_ssize_t status) {
        if (status < 0)
            throw std::runtime_error(std::string("the feed cannot be zipped: ") + archive_error_string(zip.get()));
    };
    check(archive_write_set_format_zip(zip.get()));
    check(archive_write_set_bytes_in_last_block(zip.get(), 1));
    check(archive_write_open(zip.get(), &bytes, nullptr, append, nullptr));
    for (const auto& [name, content] : tables) {
        const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                                  archive_entry_free);
        archive_entry_set_pathname(entry.get(), name.c_str());
        archive_entry_set_mode(entry.get(), AE_IFREG | 0644U);
        archive_entry_set_size(entry.get(), static_cast<la_int64_t>(content.size()));
        check(archive_write_header(zip.get(), entry.get()));
        check(archive_write_data(zip.get(), content.data(), content.size()));
    }
    check(archive_write_close(zip.get()));
    return bytes;
}

template <class... Cells>
std::string oneRow(std::string_view header, const Cells&... cells) {
    CsvWriter csv(header);
    csv.row(cells...);
    return csv.text();
}

}  // namespace

ExportedFile exportGtfs(const Situation& situation, const Plan& plan, const ExportOptions& options) {
    ExportedFile file;
    const ServiceCalendar calendar(situation.scenario(), options, file.warnings);
    Tables tables{
        {"agency.txt", oneRow("agency_id,agency_name,agency_url,agency_timezone", 1, situation.scenario().name,
                              kNoAddress, calendar.timezone)},
        {"calendar_dates.txt", oneRow("service_id,date,exception_type", kService, calendar.date.compact(), 1)},
        {"feed_info.txt", oneRow("feed_publisher_name,feed_publisher_url,feed_lang", kOwnPublisher, kNoAddress, "mul")},
    };
    writeStops(situation.network(), writeTrips(situation, plan, tables), tables, file.warnings);
    file.content = zipped(tables);
    return file;
}

}  // namespace turnback::detail
