#include "engine/import/gtfs/lines.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/base/text.h"

namespace turnback::detail::gtfs {
namespace {

/// The trips of one name that run over the same links.
struct Pattern {
    std::vector<LinkId> links;
    std::vector<GtfsTrip*> trips;
};

/// The patterns of one line, the busiest first.
using LinePatterns = std::vector<const Pattern*>;

/// "Yellow" for "Yellow-N"; empty if the name ends in no direction.
std::string_view stemOf(std::string_view name) {
    constexpr auto kDirections =
        std::to_array<std::string_view>({"n", "s", "e", "w", "nb", "sb", "eb", "wb", "north", "south", "east", "west",
                                         "northbound", "southbound", "eastbound", "westbound", "inbound", "outbound"});
    const std::size_t mark = name.find_last_of("-_ ");
    if (mark == std::string_view::npos || std::ranges::count(kDirections, lowerCase(name.substr(mark + 1))) == 0)
        return {};
    return trimmed(name.substr(0, name.find_last_not_of("-_ ", mark) + 1));
}

/// The codes of the two ends between which most of these trips run, if they are short and readable.
std::string usualEndsOf(const Network& network, const std::vector<const GtfsTrip*>& trips) {
    const auto isReadable = [](const std::string& code) { return code.size() <= 5 && code.front() >= 'A'; };
    std::map<std::string, int> uses;
    for (const GtfsTrip* trip : trips) {
        const auto [first, last] = std::minmax(network[trip->train.calls.front().station].code,
                                               network[trip->train.calls.back().station].code);
        ++uses[isReadable(first) && isReadable(last) ? first + "-" + last : ""];
    }
    return std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; })->first;
}

/// What each route is called, leaving aside its direction.
std::map<std::string, std::string> routeNamesOf(const Trips& day, const Routes& routes) {
    constexpr std::size_t kLongestName = 24;
    std::map<std::string, std::vector<const GtfsTrip*>> byRoute;
    for (const GtfsTrip& trip : day.trips) byRoute[trip.source.routeId].push_back(&trip);
    std::map<std::string_view, std::set<std::string_view>> byStem;
    for (const auto& [id, route] : routes.byId) byStem[stemOf(route.shortName)].insert(route.shortName);
    std::map<std::string, std::string> names;
    for (const auto& [id, trips] : byRoute) {
        const Route& route = routes.byId.at(id);
        const std::string_view stem = stemOf(route.shortName);
        std::string name(!stem.empty() && byStem[stem].size() > 1 ? stem : route.shortName);
        // A long name that is a pair of places describes one direction, and is too long to stand before a number.
        const bool isPairOfPlaces =
            route.longName.find(" - ") != std::string::npos || route.longName.find(" to ") != std::string::npos;
        if (name.empty() && !isPairOfPlaces && route.longName.size() <= kLongestName) name = route.longName;
        if (name.empty()) name = usualEndsOf(day.network, trips);
        names[id] = name.empty() ? id : name;
    }
    return names;
}

std::size_t countShared(const std::vector<LinkId>& a, const std::vector<LinkId>& b) {
    return static_cast<std::size_t>(
        std::ranges::count_if(a, [&](LinkId link) { return std::ranges::binary_search(b, link); }));
}

/// A name stands for a kind of train, such as "IC", if it has no number and no single run covers most of its network.
bool isKindOfTrain(std::string_view name, const std::vector<Pattern>& patterns) {
    std::set<LinkId> all;
    std::size_t longest = 0;
    for (const Pattern& pattern : patterns) {
        all.insert(pattern.links.begin(), pattern.links.end());
        longest = std::max(longest, pattern.links.size());
    }
    return std::ranges::none_of(name, [](unsigned char c) { return std::isdigit(c); }) && 2 * longest < all.size();
}

/// Each pattern joins the line whose busiest pattern it shares most with, if that is most of the shorter of the two.
std::vector<LinePatterns> linesByRoute(const std::vector<Pattern>& patterns) {
    std::vector<LinePatterns> lines;
    for (const Pattern& pattern : patterns) {
        LinePatterns* best = nullptr;
        double bestShare = 0;
        for (LinePatterns& line : lines) {
            const std::vector<LinkId>& main = line.front()->links;
            const std::size_t shared = countShared(pattern.links, main);
            const double share =
                static_cast<double>(shared) / static_cast<double>(std::max(main.size(), pattern.links.size()));
            // A short pattern within a long one is a line of its own if it has as many trains.
            const bool isVariant = share >= 0.6 || 2 * pattern.trips.size() < line.front()->trips.size();
            if (5 * shared < 4 * std::min(main.size(), pattern.links.size()) || !isVariant || share <= bestShare)
                continue;
            best = &line;
            bestShare = share;
        }
        (best != nullptr ? *best : lines.emplace_back()).push_back(&pattern);
    }
    return lines;
}

/// Patterns that touch each other, or are of one route, are one line. Two cities may each have an S1.
std::vector<LinePatterns> linesByRegion(const Network& network, const std::vector<Pattern>& patterns) {
    std::vector<LinePatterns> lines;
    std::vector<bool> isPlaced(patterns.size());
    for (std::size_t first = 0; first < patterns.size(); ++first) {
        if (isPlaced[first]) continue;
        std::set<StationId> stations;
        std::set<std::string_view> routes;
        LinePatterns& line = lines.emplace_back();
        const auto touches = [&](LinkId link) {
            return stations.contains(network[link].from) || stations.contains(network[link].to);
        };
        for (std::size_t next = first; next < patterns.size(); ++next) {
            const std::string& route = patterns[next].trips.front()->source.routeId;
            const bool belongs =
                line.empty() || routes.contains(route) || std::ranges::any_of(patterns[next].links, touches);
            if (isPlaced[next] || !belongs) continue;
            routes.insert(route);
            for (const LinkId link : patterns[next].links) stations.insert({network[link].from, network[link].to});
            line.push_back(&patterns[next]);
            isPlaced[next] = true;
            next = first;
        }
    }
    return lines;
}

std::vector<Pattern> patternsOf(const Network& network, const std::vector<GtfsTrip*>& trips) {
    std::map<std::vector<LinkId>, std::vector<GtfsTrip*>> byLinks;
    for (GtfsTrip* trip : trips) byLinks[linksOf(network, trip->train)].push_back(trip);
    std::vector<Pattern> patterns;
    for (auto& [links, same] : byLinks) patterns.push_back({links, std::move(same)});
    std::ranges::stable_sort(patterns, std::greater(),
                             [](const Pattern& one) { return std::pair(one.trips.size(), one.links.size()); });
    return patterns;
}

std::string endsOf(const Network& network, const Train& train) {
    const auto [first, last] =
        std::minmax(network[train.calls.front().station].label(), network[train.calls.back().station].label());
    return first + "–" + last;
}

}  // namespace

std::vector<LinkId> linksOf(const Network& network, const Train& train) {
    std::vector<LinkId> links;
    for (std::size_t leg = 0; leg < train.legCount(); ++leg)
        links.push_back(network.linkBetween(train.calls[leg].station, train.calls[leg + 1].station));
    std::ranges::sort(links);
    links.erase(std::unique(links.begin(), links.end()), links.end());
    return links;
}

decltype(Scenario::lineColours) findLines(Trips& day, const Routes& routes) {
    const std::map<std::string, std::string> routeNames = routeNamesOf(day, routes);
    std::map<std::string, std::map<std::pair<std::string, Mode>, std::vector<GtfsTrip*>>> byName;
    for (GtfsTrip& trip : day.trips)
        byName[routeNames.at(trip.source.routeId)][{routes.byId.at(trip.source.routeId).agency, trip.train.mode}]
            .push_back(&trip);

    decltype(Scenario::lineColours) colours;
    std::set<std::pair<std::string, Mode>> taken;
    const auto name = [&](const LinePatterns& line, std::string wanted) {
        const GtfsTrip& example = *line.front()->trips.front();
        // Lists of lines have a bar between the names.
        std::ranges::replace(wanted, '|', '/');
        std::string free = wanted = safeName(wanted);
        for (int number = 2; !taken.emplace(free, example.train.mode).second; ++number)
            free = wanted + " (" + std::to_string(number) + ")";
        for (const Pattern* pattern : line) {
            for (GtfsTrip* trip : pattern->trips) trip->train.line = free;
        }
        if (const auto colour = routes.byId.at(example.source.routeId).colour) colours.emplace(free, *colour);
    };
    for (const auto& [routeName, byAgency] : byName) {
        for (const auto& [owner, trips] : byAgency) {
            const std::vector<Pattern> patterns = patternsOf(day.network, trips);
            const std::vector<LinePatterns> lines =
                isKindOfTrain(routeName, patterns) ? linesByRoute(patterns) : linesByRegion(day.network, patterns);
            const bool isShared =
                lines.size() > 1 || std::ranges::count_if(byAgency, [mode = owner.second](const auto& other) {
                                        return other.first.second == mode;
                                    }) > 1;
            for (const LinePatterns& line : lines)
                name(line,
                     isShared ? routeName + " " + endsOf(day.network, line.front()->trips.front()->train) : routeName);
        }
    }
    return colours;
}

}  // namespace turnback::detail::gtfs
