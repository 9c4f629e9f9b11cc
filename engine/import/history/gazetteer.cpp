#include "engine/import/history/gazetteer.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::detail {
namespace {

constexpr const char* kElsewhere = "no station of it is on this network";
constexpr const char* kOtherLine = "it is on a line that only touches this network";
constexpr const char* kOneEndUnknown = "one of its two stations is off this network, or misspelt";

Codes codesOf(const LogEntry& entry) {
    Codes codes;
    for (const LogEntry::Station& station : entry.stations) codes.insert(lowerCase(station.code));
    return codes;
}

}  // namespace

Gazetteer::Gazetteer(const Network& network, std::span<const LogEntry> log, const HistoryOptions& options)
    : network_(network), along_(network.links().size()) {
    const std::map<std::string, Position> positions =
        options.stations.empty() ? std::map<std::string, Position>() : readPositions(options.stations);
    matchStations(log, positions);
    std::vector<Codes> incidents;
    for (const LogEntry& entry : log) incidents.push_back(codesOf(entry));

    // The sources are tried from the surest down. Each link keeps the first that finds any small stations on it.
    if (!options.neighbours.empty())
        adopt(stationsByNeighbours(network, known_, options.neighbours, positions), "the list of neighbours");
    adopt(stationsByLog(network, known_, incidents), "the log's own incidents that span the whole link");
    if (!positions.empty()) adopt(stationsByPosition(network, known_, positions), "their coordinates");

    const bool namesSmallStations =
        std::ranges::any_of(log, [](const LogEntry& entry) { return !entry.stations.empty(); });
    if (namesSmallStations && options.neighbours.empty() && options.stations.empty())
        report_.emplace_back(
            "A list of neighbouring stations, or their coordinates, would place incidents at small stations more "
            "surely.");
}

void Gazetteer::matchStations(std::span<const LogEntry> log, const std::map<std::string, Position>& positions) {
    constexpr double kSamePlaceKilometres = 0.3;
    std::map<std::string, StationId> byName;
    for (const StationId station : network_.stations().ids())
        known_.emplace(lowerCase(network_[station].code), station);
    for (const StationId station : network_.stations().ids())
        byName.emplace(lowerCase(network_[station].label()), station);
    const auto matchByName = [&](const std::string& code, const std::string& name) {
        if (const auto found = byName.find(lowerCase(name)); found != byName.end())
            known_.emplace(lowerCase(code), found->second);
    };
    for (const LogEntry& entry : log) {
        for (const auto& [code, name] : entry.stations) matchByName(code, name);
        for (const auto& [from, to] : entry.stretches) {
            matchByName(from, from);
            matchByName(to, to);
        }
    }
    for (const auto& [code, position] : positions) {
        for (const StationId station : network_.stations().ids()) {
            if (network_[station].position &&
                kilometresBetween(*network_[station].position, position) < kSamePlaceKilometres)
                known_.emplace(code, station);
        }
    }
}

void Gazetteer::adopt(const CodesByLink& along, const char* source) {
    std::size_t links = 0;
    for (const LinkId link : along_.ids()) {
        if (!along_[link].empty() || along[link].empty()) continue;
        along_[link] = along[link];
        ++links;
    }
    if (links > 0) report_.push_back(fmt::format("Links whose small stations were found by {}: {}.", source, links));
}

std::vector<LinkId> Gazetteer::linksAt(const std::string& code) const {
    const auto own = known_.find(code);
    std::vector<LinkId> links;
    for (const LinkId id : along_.ids()) {
        const Link& link = network_[id];
        if (link.tracks > 0 &&
            (own == known_.end() ? along_[id].contains(code) : own->second == link.from || own->second == link.to))
            links.push_back(id);
    }
    return links;
}

Gazetteer::Placement Gazetteer::placeStations(const Codes& codes) const {
    struct Evidence {
        Codes stations;
        std::set<StationId> ends;
    };
    std::map<LinkId, Evidence> evidence;
    std::size_t onNetwork = 0;
    for (const std::string& code : codes) {
        const std::vector<LinkId> links = linksAt(code);
        onNetwork += links.empty() ? 0U : 1U;
        for (const LinkId link : links) {
            evidence[link].stations.insert(code);
            if (known_.contains(code)) evidence[link].ends.insert(known_.at(code));
        }
    }
    Placement placement{{}, evidence.empty() ? kElsewhere : kOtherLine};
    for (const auto& [link, found] : evidence) {
        const Codes& own = found.stations;
        const auto hasMore = [&](const auto& other) {
            return other.second.stations.size() > own.size() && std::ranges::includes(other.second.stations, own);
        };
        // Lines that leave a junction together share their first stations, so two stations alone may not prove that
        // this link is meant. Unless they are its two ends, they are discounted if at least half the incident's
        // stations are off the network, or if another link has these two and more.
        const bool isThroat =
            own.size() == 2 && (2 * onNetwork <= codes.size() || std::ranges::any_of(evidence, hasMore));
        if (codes.size() == 1 || found.ends.size() == 2 || (own.size() > 1 && !isThroat))
            placement.links.push_back(link);
    }
    return placement;
}

Gazetteer::Placement Gazetteer::placeStretch(const std::string& from, const std::string& to) const {
    if (linksAt(from).empty() || linksAt(to).empty())
        return {{}, linksAt(from).empty() && linksAt(to).empty() ? kElsewhere : kOneEndUnknown};
    if (Placement near = placeStations({from, to}); !near.links.empty()) return near;
    // The two do not share a link, so take the run with the fewest links that reaches both.
    const auto approachesTo = [&](const std::string& code) {
        std::vector<std::pair<StationId, std::vector<LinkId>>> ways;
        if (known_.contains(code)) return ways = {{known_.at(code), {}}};
        for (const LinkId link : linksAt(code))
            ways.insert(ways.end(), {{network_[link].from, {link}}, {network_[link].to, {link}}});
        return ways;
    };
    Placement best{{}, "no railway line joins its stations"};
    for (const auto& [start, first] : approachesTo(from)) {
        for (const auto& [end, last] : approachesTo(to)) {
            std::vector<LinkId> links = linksBetween(network_, start, end);
            if (links.empty() && start != end) continue;
            links.insert(links.begin(), first.begin(), first.end());
            links.insert(links.end(), last.begin(), last.end());
            if (best.links.empty() || links.size() < best.links.size()) best.links = std::move(links);
        }
    }
    return best;
}

Gazetteer::Placement Gazetteer::place(const LogEntry& entry) const {
    if (entry.stretches.empty()) return placeStations(codesOf(entry));
    Placement all;
    for (const auto& [from, to] : entry.stretches) {
        const Placement own = placeStretch(lowerCase(from), lowerCase(to));
        all.whyNot = own.whyNot;
        std::ranges::copy_if(own.links, std::back_inserter(all.links),
                             [&](LinkId link) { return std::ranges::count(all.links, link) == 0; });
    }
    return all;
}

}  // namespace turnback::detail
