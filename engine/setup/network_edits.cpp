#include "engine/setup/network_edits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "engine/base/limits.h"

namespace turnback::setup {
namespace {

constexpr Seconds kLongestRun = minutes(1440);
constexpr double kMostKilometres = 20000;
/// A way that takes more than this many times as long as a link cannot be the one that the link's trains take.
constexpr int kSlowestWayRound = 3;

void expectFreeCode(const Network& network, const std::string& code) {
    expectUsableName("code", code);
    if (const std::optional<StationId> other = network.findStation(code))
        throw Refusal(fmt::format("{} has the code {} already. Choose another, or join the two stations.",
                                  network[*other].label(), code));
}

bool joins(const Link& link, const Call& from, const Call& to) {
    return std::minmax(from.station, to.station) == std::minmax(link.from, link.to);
}

/// Returns null if no train runs over the link.
const Train* firstTrainOver(const Scenario& scenario, const Link& link, bool countsBuses) {
    const auto found = std::ranges::find_if(scenario.trains, [&](const Train& train) {
        return (countsBuses || !train.isBus()) &&
               std::ranges::adjacent_find(train.calls, [&](const Call& from, const Call& to) {
                   return joins(link, from, to);
               }) != train.calls.end();
    });
    return found == scenario.trains.end() ? nullptr : &*found;
}

std::optional<double> distance(const Network& network, StationId a, StationId b) {
    if (!network[a].position || !network[b].position) return std::nullopt;
    return kilometresBetween(*network[a].position, *network[b].position);
}

double toTenMetres(double kilometres) {
    return std::min(kMostKilometres, std::round(kilometres * 100) / 100);
}

/// Returns the link between the two ends of `wanted`. A missing link is added, and a road is given `wanted`'s tracks.
LinkId provide(Network& network, const Link& wanted) {
    const std::optional<LinkId> present = network.findLink(wanted.from, wanted.to);
    if (!present) return network.addLink(wanted);
    if (network[*present].tracks == 0) network.setTracks(*present, wanted.tracks);
    return *present;
}

std::vector<LinkId> provideWay(Network& network, const Link& direct, const StationPath& path) {
    std::vector<double> lengths;
    for (std::size_t step = 1; step < path.size(); ++step)
        lengths.push_back(distance(network, path[step - 1], path[step]).value_or(0));
    if (std::ranges::min(lengths) <= 0) std::ranges::fill(lengths, 1);
    const double whole = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    std::vector<LinkId> links;
    for (std::size_t step = 1; step < path.size(); ++step) {
        const double share = lengths[step - 1] / whole;
        links.push_back(provide(network, {path[step - 1], path[step], toTenMetres(direct.kilometres * share),
                                          Seconds(std::max(1L, std::lround(direct.runningTime.count() * share))),
                                          direct.tracks, direct.toCheck}));
    }
    return links;
}

Seconds timeOver(const Network& network, const StationPath& path) {
    Seconds time{};
    for (std::size_t step = 1; step < path.size(); ++step)
        time += network[network.linkBetween(path[step - 1], path[step])].runningTime;
    return time;
}

Station joined(Station kept, const Station& other) {
    kept.platforms = kept.platforms && other.platforms
                         ? std::optional(std::min(1000, *kept.platforms + *other.platforms))
                         : std::nullopt;
    kept.canTurn |= other.canTurn;
    kept.yard |= other.yard;
    kept.transferTime = std::max(kept.transferTime, other.transferTime);
    if (!kept.position) kept.position = other.position;
    return kept;
}

/// Makes a pass for each intermediate station of the path. The time is shared out in proportion to the links' running
/// times, with at least a second for each leg.
std::vector<SourcedCall> passesOn(const Network& network, const StationPath& path, Time departure, Time arrival) {
    std::vector<double> reached{0};
    for (std::size_t step = 1; step < path.size(); ++step)
        reached.push_back(reached.back() +
                          network[network.linkBetween(path[step - 1], path[step])].runningTime.count());
    const Seconds spare = arrival - departure - Seconds(path.size() - 1);
    if (spare < Seconds(0))
        throw Refusal(
            fmt::format("The train that leaves {} at {} has no time to pass more stations. Let it arrive later.",
                        network[path.front()].label(), formatTime(departure)));
    std::vector<SourcedCall> passes;
    for (std::size_t step = 1; step + 1 < path.size(); ++step) {
        const Time time =
            departure + Seconds(step) + Seconds(std::lround(spare.count() * reached[step] / reached.back()));
        passes.push_back({{path[step], time, time, false, false, false}});
    }
    return passes;
}

}  // namespace

StationId addStation(Revision& revision, Station station) {
    Network& network = revision.scenario.network;
    if (network.stations().size() >= limits::kStations)
        throw Refusal("The network has as many stations as it can have.");
    for (std::size_t number = network.stations().size() + 1; station.code.empty(); ++number) {
        if (const std::string code = fmt::format("S{}", number); !network.findStation(code)) station.code = code;
    }
    expectFreeCode(network, station.code);
    return network.addStation(std::move(station));
}

void setStation(Revision& revision, StationId id, Station station) {
    Network& network = revision.scenario.network;
    if (station.code != network[id].code) expectFreeCode(network, station.code);
    network.replace(id, std::move(station));
}

void removeStation(Revision& revision, StationId id) {
    Network& network = revision.scenario.network;
    const std::vector<Network::Neighbour> neighbours(network.neighbours(id).begin(), network.neighbours(id).end());
    std::vector<LinkId> heirs;
    if (neighbours.size() == 2) {
        const Link& one = network[neighbours[0].link];
        const Link& other = network[neighbours[1].link];
        heirs = {provide(
            network, {neighbours[0].station, neighbours[1].station, toTenMetres(one.kilometres + other.kilometres),
                      std::min(kLongestRun, one.runningTime + other.runningTime), std::min(one.tracks, other.tracks),
                      std::max(one.toCheck, other.toCheck)})};
    }
    revision.rewriteCalls([&](const Train& train, std::vector<SourcedCall>& calls) {
        for (std::size_t call = 1; call + 1 < calls.size() && heirs.empty(); ++call) {
            if (calls[call].call.station == id && calls[call - 1].call.station != calls[call + 1].call.station)
                throw Refusal(fmt::format("{} is a junction that {} runs through. Join it to a neighbour instead.",
                                          network[id].label(), train.name));
        }
        std::erase_if(calls, [&](const SourcedCall& each) { return each.call.station == id; });
    });
    std::map<LinkId, std::vector<LinkId>> dropped;
    for (const Network::Neighbour& neighbour : neighbours) dropped[neighbour.link] = heirs;
    revision.dropLinks(dropped);
    revision.dropStation(id, std::nullopt);
}

void joinStations(Revision& revision, StationId kept, StationId other) {
    if (kept == other) throw Refusal("Choose two stations.");
    Network& network = revision.scenario.network;
    Station whole = joined(network[kept], network[other]);
    whole.sidings = network[kept].sidings + network[other].sidings;
    network.replace(kept, std::move(whole));
    const Link between = network.findLink(kept, other) ? network[network.linkBetween(kept, other)] : Link();
    std::map<LinkId, std::vector<LinkId>> dropped;
    for (const auto& [station, id] : std::vector(network.neighbours(other).begin(), network.neighbours(other).end())) {
        Link moved = network[id];
        moved.kilometres = toTenMetres(moved.kilometres + between.kilometres);
        moved.runningTime = std::min(kLongestRun, moved.runningTime + between.runningTime);
        (moved.from == other ? moved.from : moved.to) = kept;
        dropped[id] = station == kept ? std::vector<LinkId>() : std::vector{provide(network, moved)};
    }
    revision.rewriteCalls([&](const Train& /*train*/, std::vector<SourcedCall>& calls) {
        for (SourcedCall& each : calls) each.call.station = each.call.station == other ? kept : each.call.station;
    });
    revision.dropLinks(dropped);
    revision.dropStation(other, kept);
}

LinkId addLink(Revision& revision, StationId from, StationId to) {
    constexpr double kKilometresUnknown = 10;
    constexpr double kMinutesPerKilometre = 60.0 / 80;
    Network& network = revision.scenario.network;
    if (from == to) throw Refusal("A link joins two stations. Choose another.");
    if (network.findLink(from, to)) throw Refusal(network.label(from, to) + " are linked already, in both directions.");
    const double kilometres = toTenMetres(distance(network, from, to).value_or(kKilometresUnknown));
    const Seconds time = minutes(static_cast<int>(std::ceil(kilometres * kMinutesPerKilometre)));
    return network.addLink({from, to, kilometres, std::clamp(time, minutes(1), kLongestRun)});
}

void setLink(Revision& revision, LinkId id, Link link) {
    Network& network = revision.scenario.network;
    link.from = network[id].from;
    link.to = network[id].to;
    if (link.runningTime <= Seconds(0)) throw Refusal("A link takes some time to run over.");
    if (const Train* train = link.tracks == 0 ? firstTrainOver(revision.scenario, link, false) : nullptr)
        throw Refusal(fmt::format("Train {} runs here, so it cannot be a road.", train->name));
    network.replace(id, std::move(link));
}

void removeLink(Revision& revision, LinkId id) {
    if (const Train* train = firstTrainOver(revision.scenario, revision.scenario.network[id], true))
        throw Refusal(fmt::format(
            "{} runs over this link. Route the link through other stations, or remove its trains first.", train->name));
    revision.dropLinks({{id, {}}});
}

StationPath wayRound(const Network& network, LinkId id) {
    const StationPath path =
        quickestRoute(network, network[id].from, network[id].to,
                      [&](const Network::Neighbour& next) { return next.link != id && network[next.link].tracks > 0; });
    return path.empty() || timeOver(network, path) > kSlowestWayRound * network[id].runningTime
               ? StationPath()
               : StationPath(path.begin() + 1, path.end() - 1);
}

void routeThrough(Revision& revision, LinkId id, const StationPath& via) {
    Network& network = revision.scenario.network;
    const Link direct = network[id];
    StationPath path{direct.from};
    path.insert(path.end(), via.begin(), via.end());
    path.push_back(direct.to);
    if (via.empty() || std::set(path.begin(), path.end()).size() < path.size())
        throw Refusal("Name the stations between the link's ends, each once.");
    const std::vector<LinkId> way = provideWay(network, direct, path);
    if (timeOver(network, path) > kSlowestWayRound * direct.runningTime)
        throw Refusal(fmt::format("That way takes {}, and this link {}, so its trains cannot be going that way.",
                                  formatSpan(timeOver(network, path)), formatSpan(direct.runningTime)));
    const StationPath back(path.rbegin(), path.rend());
    revision.rewriteCalls([&](const Train& /*train*/, std::vector<SourcedCall>& calls) {
        for (std::size_t next = calls.size() - 1; next > 0; --next) {
            const Call from = calls[next - 1].call;
            if (!joins(direct, from, calls[next].call)) continue;
            auto passes =
                passesOn(network, from.station == direct.from ? path : back, from.departure, calls[next].call.arrival);
            for (SourcedCall& pass : passes) pass.call.track = from.track;
            calls.insert(calls.begin() + static_cast<std::ptrdiff_t>(next), passes.begin(), passes.end());
        }
    });
    revision.dropLinks({{id, way}});
}

StationId splitLink(Revision& revision, LinkId id, Station station) {
    const Network& network = revision.scenario.network;
    const std::optional<Position> from = network[network[id].from].position;
    const std::optional<Position> to = network[network[id].to].position;
    if (!station.position && from && to)
        station.position = {std::midpoint(from->latitude, to->latitude), std::midpoint(from->longitude, to->longitude)};
    const StationId added = addStation(revision, std::move(station));
    routeThrough(revision, id, {added});
    return added;
}

}  // namespace turnback::setup
