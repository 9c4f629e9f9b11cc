#include "engine/import/history/small_stations.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/text.h"
#include "engine/formats/table/csv_reader.h"

namespace turnback::detail {
namespace {

/// Returns how far the position lies from the straight line between the link's ends. It is infinite if the link cannot
/// pass there: it is too short for the detour, is a road, or has an end without a position.
double kilometresAside(const Network& network, const Link& link, Position position) {
    constexpr double kNowhere = std::numeric_limits<double>::infinity();
    if (link.tracks == 0 || !network[link.from].position || !network[link.to].position) return kNowhere;
    const double a = kilometresBetween(*network[link.from].position, position);
    const double b = kilometresBetween(*network[link.to].position, position);
    const double straight = std::max(0.01, kilometresBetween(*network[link.from].position, *network[link.to].position));
    // An imported link may be only as long as the straight line. No railway is that straight, so allow 5% more.
    if (a + b > std::max(link.kilometres, straight * 1.05) || std::max(a, b) > straight) return kNowhere;
    const double along = (a * a - b * b + straight * straight) / (2 * straight);
    return std::sqrt(std::max(0.0, a * a - along * along));
}

/// Reads the table of neighbours as a network of its own, so that `quickestRoute` can search it.
Network readNeighbours(const std::filesystem::path& file, const std::map<std::string, Position>& positions) {
    CsvReader csv(file);
    const std::array columns{csv.requiredColumn("from"), csv.requiredColumn("to")};
    Network network;
    while (csv.next()) {
        const auto stationIn = [&](const CsvReader::Column& column) {
            const std::string code = lowerCase(csv.requiredText(column));
            const std::optional<StationId> found = network.findStation(code);
            return found ? *found : network.addStation({code});
        };
        const StationId from = stationIn(columns[0]);
        const StationId to = stationIn(columns[1]);
        const auto a = positions.find(network[from].code);
        const auto b = positions.find(network[to].code);
        const double kilometres =
            a != positions.end() && b != positions.end() ? kilometresBetween(a->second, b->second) : 5;
        if (from != to && !network.findLink(from, to))
            network.addLink({from, to, kilometres, atLeastMinutes(kilometres + 0.1)});
    }
    return network;
}

}  // namespace

std::map<std::string, Position> readPositions(const std::filesystem::path& file) {
    CsvReader csv(file);
    const auto either = [&](const char* name, const char* otherwise) {
        return csv.column(name).exists() ? csv.column(name) : csv.requiredColumn(otherwise);
    };
    const auto code = either("code", "station");
    const auto latitude = either("geo_lat", "lat");
    const auto longitude = either("geo_lng", "lon");
    std::map<std::string, Position> positions;
    while (csv.next()) {
        if (!csv.text(latitude).empty())
            positions[lowerCase(csv.requiredText(code))] = {csv.requiredNumber(latitude, -90, 90),
                                                            csv.requiredNumber(longitude, -180, 180)};
    }
    return positions;
}

CodesByLink stationsByPosition(const Network& network, const KnownStations& known,
                               const std::map<std::string, Position>& positions) {
    constexpr double kSharedTrackKilometres = 1.5;
    CodesByLink along(network.links().size());
    for (const auto& [code, position] : positions) {
        if (known.contains(code) || along.empty()) continue;
        IdVector<LinkId, double> aside;
        for (const Link& link : network.links()) aside.add(kilometresAside(network, link, position));
        const double nearest = std::ranges::min(aside);
        for (const LinkId link : aside.ids()) {
            if (std::isfinite(aside[link]) && aside[link] <= nearest + kSharedTrackKilometres) along[link].insert(code);
        }
    }
    return along;
}

CodesByLink stationsByNeighbours(const Network& network, const KnownStations& known, const std::filesystem::path& file,
                                 const std::map<std::string, Position>& positions) {
    const Network fine = readNeighbours(file, positions);
    IdVector<StationId, std::optional<StationId>> inFine(network.stations().size());
    for (const auto& [code, station] : known) {
        if (!inFine[station]) inFine[station] = fine.findStation(code);
    }
    CodesByLink along(network.links().size());
    for (const LinkId id : along.ids()) {
        const std::optional<StationId> from = inFine[network[id].from];
        const std::optional<StationId> to = inFine[network[id].to];
        if (!from || !to || network[id].tracks == 0) continue;
        const auto isOpen = [&](const Network::Neighbour& next) {
            return next.station == *to || !known.contains(fine[next.station].code);
        };
        for (const StationId station : quickestRoute(fine, *from, *to, isOpen)) {
            if (station != *from && station != *to) along[id].insert(fine[station].code);
        }
    }
    return along;
}

CodesByLink stationsByLog(const Network& network, const KnownStations& known, std::span<const Codes> incidents) {
    constexpr double kNearlyAll = 0.8;
    IdVector<LinkId, std::size_t> whole(network.links().size());
    IdVector<LinkId, std::map<std::string, std::size_t>> mentions(whole.size());
    for (const Codes& codes : incidents) {
        std::set<StationId> ends;
        Codes small;
        for (const std::string& code : codes)
            known.contains(code) ? void(ends.insert(known.at(code))) : void(small.insert(code));
        for (const LinkId link : whole.ids()) {
            if (small.empty() || ends.size() > 2 || !ends.contains(network[link].from) ||
                !ends.contains(network[link].to))
                continue;
            ++whole[link];
            for (const std::string& code : small) ++mentions[link][code];
        }
    }
    CodesByLink along(whole.size());
    for (const LinkId link : whole.ids()) {
        for (const auto& [code, count] : mentions[link]) {
            if (static_cast<double>(count) >= kNearlyAll * static_cast<double>(whole[link])) along[link].insert(code);
        }
    }
    return along;
}

}  // namespace turnback::detail
