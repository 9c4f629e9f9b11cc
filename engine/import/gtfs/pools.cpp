#include "engine/import/gtfs/pools.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/import/gtfs/lines.h"

namespace turnback::detail::gtfs {
namespace {

/// An agency's trains of one kind.
using Operation = std::pair<std::string, RailKind>;

struct ImportedLine {
    Operation operation;
    std::set<LinkId> links;
    std::size_t trains = 0;
    /// Another line of its pool, which leads to the one that stands for all; null for that one.
    ImportedLine* joined = nullptr;
    std::string pool;

    ImportedLine& head() { return joined != nullptr ? joined->head() : *this; }
    void join(ImportedLine& other) {
        if (&head() != &other.head()) head().joined = &other.head();
    }
    [[nodiscard]] bool isUrban() const { return operation.second != RailKind::MainLine; }
};

using ImportedLines = std::map<std::string, ImportedLine>;

void joinByBlocks(const std::vector<GtfsTrip>& trips, ImportedLines& lines) {
    std::map<std::string_view, const Train*> latest;
    for (const GtfsTrip& trip : trips) {
        if (trip.block.empty() || trip.train.isBus()) continue;
        const Train* before = std::exchange(latest[trip.block], &trip.train);
        const Call& start = trip.train.calls.front();
        if (before != nullptr && before->calls.back().station == start.station &&
            before->calls.back().arrival <= start.departure)
            lines.at(trip.train.line).join(lines.at(before->line));
    }
}

void joinPlainFleets(ImportedLines& lines) {
    std::map<Operation, std::map<LinkId, ImportedLine*>> users;
    std::map<Operation, ImportedLine*> longest;
    for (auto& [name, line] : lines) {
        for (const LinkId link : line.links) {
            const auto [first, isNew] = users[line.operation].emplace(link, &line);
            if (line.isUrban()) line.join(*first->second);
        }
        ImportedLine*& best = longest[line.operation];
        if (best == nullptr || line.links.size() > best->links.size()) best = &line;
    }
    for (auto& entry : lines) {
        ImportedLine& line = entry.second;
        ImportedLine& corridor = *longest[line.operation];
        // A shuttle on tracks of its own is another fleet, however small the railway.
        const bool sharesTracks =
            std::ranges::any_of(line.links, [&](LinkId link) { return corridor.links.contains(link); });
        if (sharesTracks && 5 * corridor.links.size() >= 4 * users[line.operation].size()) line.join(corridor);
    }
}

/// Returns each pool of several lines with its lines, in words.
std::vector<std::string> namePools(ImportedLines& lines) {
    constexpr std::size_t kMostListed = 6;
    std::map<ImportedLine*, std::vector<std::string>> byHead;
    for (auto& [name, line] : lines) byHead[&line.head()].push_back(name);
    std::vector<std::vector<std::string>> pools;
    for (auto& [head, names] : byHead) pools.push_back(std::move(names));
    std::ranges::sort(pools,
                      [](const auto& a, const auto& b) { return a.size() != b.size() ? a.size() > b.size() : a < b; });
    std::set<std::string> taken;
    for (const auto& [name, line] : lines) taken.insert(name);
    std::vector<std::string> described;
    for (const std::vector<std::string>& names : pools) {
        const std::string& busiest =
            *std::ranges::max_element(names, {}, [&](const std::string& name) { return lines.at(name).trains; });
        std::string pool = busiest;
        if (names.size() > 1) {
            std::string agency = safeName(lines.at(busiest).operation.first);
            std::ranges::replace(agency, '|', '/');
            const bool isMostOfThem = names.size() > 2 && 2 * names.size() > lines.size() && !agency.empty();
            pool = names.size() == 2 ? names[0] + " + " + names[1] : isMostOfThem ? agency : busiest + " group";
            while (!taken.insert(pool).second) pool += " pool";
            described.push_back(listed(names, kMostListed));
        }
        for (const std::string& name : names) lines.at(name).pool = pool;
    }
    return described;
}

/// Main-line trains may use any link of their agency's main lines. Metros and trams keep to their own pool's links,
/// since lines that share no track often differ in gauge, power or signalling. Returns how many links bar a pool.
std::size_t barPools(Network& network, const ImportedLines& lines) {
    // With hundreds of pools and several agencies, the full lists would be larger than the timetable. Barring the links
    // that lead off a pool's own railway then has the same effect.
    constexpr std::size_t kMostEntries = 100'000;
    std::map<Operation, std::set<LinkId>> mainLines;
    for (const auto& [name, line] : lines) {
        if (!line.isUrban()) mainLines[line.operation].insert(line.links.begin(), line.links.end());
    }
    std::map<std::string, std::set<LinkId>> allowed;
    for (const auto& [name, line] : lines) {
        const std::set<LinkId>& own = line.isUrban() ? line.links : mainLines[line.operation];
        allowed[line.pool].insert(own.begin(), own.end());
    }
    const bool barsAll = allowed.size() * network.links().size() <= kMostEntries;
    IdVector<LinkId, std::vector<std::string>> barred(network.links().size());
    for (const auto& [pool, links] : allowed) {
        IdVector<StationId, bool> isOwn(network.stations().size());
        for (const LinkId link : links) isOwn[network[link].from] = isOwn[network[link].to] = true;
        for (const LinkId link : network.links().ids()) {
            const bool leadsOff = isOwn[network[link].from] || isOwn[network[link].to];
            if (network[link].tracks > 0 && (barsAll || leadsOff) && !links.contains(link))
                barred[link].push_back(pool);
        }
    }
    std::size_t count = 0;
    for (const LinkId id : barred.ids()) {
        Link link = network[id];
        count += barred[id].empty() ? 0U : 1U;
        link.barred = std::move(barred[id]);
        network.replace(id, std::move(link));
    }
    return count;
}

}  // namespace

std::vector<std::string> findPools(Trips& day, const Routes& routes) {
    constexpr std::size_t kMostListed = 3;
    ImportedLines lines;
    for (const GtfsTrip& trip : day.trips) {
        if (trip.train.isBus()) continue;
        const Route& route = routes.byId.at(trip.source.routeId);
        ImportedLine& line = lines[trip.train.line];
        line.operation = {route.agency, route.kind};
        ++line.trains;
        for (const LinkId link : linksOf(day.network, trip.train)) line.links.insert(link);
    }
    joinByBlocks(day.trips, lines);
    joinPlainFleets(lines);
    std::vector<std::string> pools = namePools(lines);
    for (GtfsTrip& trip : day.trips) {
        if (!trip.train.isBus() && lines.at(trip.train.line).pool != trip.train.line)
            trip.train.pool = lines.at(trip.train.line).pool;
    }
    std::vector<std::string> report{fmt::format("Lines found: {}. ", lines.size())};
    for (std::string& pool : pools) pool = "(" + pool + ")";
    report.back() += pools.empty()
                         ? "Each is taken to have train sets of its own."
                         : fmt::format("These are taken to share their train sets: {}.", listed(pools, kMostListed));
    if (const std::size_t barring = barPools(day.network, lines); barring > 0)
        report.push_back(
            fmt::format("Links that are taken to be closed to the trains of another railway: {}.", barring));
    return report;
}

}  // namespace turnback::detail::gtfs
