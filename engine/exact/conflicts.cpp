#include "engine/exact/conflicts.h"

#include <algorithm>
#include <set>

#include "engine/rules/headway.h"

namespace turnback::detail::exact {
namespace {

/// What the headway rule sees of a drive. Drives that agree in all of this have the same conflicts.
struct Passage {
    Time departure;
    Time arrival;
    StationId from;
    /// The train, if it runs at its planned times on an undisrupted link. Two such passages never conflict.
    std::optional<VehicleId> regular;
    auto operator<=>(const Passage&) const = default;
};
using Passages = std::vector<std::pair<Passage, std::vector<ArcId>>>;

/// Whether two passages on one track break the headway. `first` must not sort after `second`.
bool clash(const Passage& first, const Passage& second, Seconds headway) {
    const Seconds gap = first.from == second.from
                            ? std::min(second.departure - first.departure, second.arrival - first.arrival)
                            : second.departure - first.arrival;
    return gap < headway && !(first.regular && second.regular);
}

/// The trains' drives among these arcs, as one list of passages for each track, sorted by departure.
std::vector<Passages> passagesOf(const TrainGraph& graph, const ArcSet& arcs) {
    const Situation& situation = *graph.situation;
    std::map<std::pair<LinkId, int>, std::map<Passage, std::vector<ArcId>>> tracks;
    for (const ArcId id : arcs.ids()) {
        const Arc& arc = graph.arcs[id];
        const Train* train = graph.trainAt(arc.from);
        if (!arcs[id] || arc.kind != Arc::Kind::Drive || (train != nullptr && train->isBus())) continue;
        const Node& from = graph.nodes[arc.from];
        const Node& to = graph.nodes[arc.to];
        const LinkId link = situation.network().linkBetween(from.station, to.station);
        const Call* planned = to.cameAsPlanned ? graph.callAt(arc.from) : nullptr;
        const bool isRegular =
            planned != nullptr && planned->departure == from.time && !situation.isDisrupted(link, from.time);
        const int track = trackTaken(situation.network()[link], from.station, situation.openTracks(link, from.time),
                                     planned != nullptr ? planned->track : 0);
        tracks[{link, track}]
              [{from.time, to.time, from.station, isRegular ? std::optional(from.vehicle) : std::nullopt}]
                  .push_back(id);
    }
    std::vector<Passages> all;
    all.reserve(tracks.size());
    for (const auto& [track, passages] : tracks) all.emplace_back(passages.begin(), passages.end());
    return all;
}

/// For each passage, the passages that it clashes with. They include itself if two trains could not both make it.
std::vector<std::set<std::size_t>> rivalsAmong(const Passages& passages, Seconds headway) {
    std::vector<std::set<std::size_t>> rivals(passages.size());
    for (std::size_t first = 0; first < passages.size(); ++first) {
        const Passage& earlier = passages[first].first;
        for (std::size_t second = first;
             second < passages.size() && passages[second].first.departure < earlier.arrival + headway; ++second) {
            if (!clash(earlier, passages[second].first, headway)) continue;
            rivals[first].insert(second);
            rivals[second].insert(first);
        }
    }
    return rivals;
}

void addCliques(const Passages& passages, Seconds headway, std::vector<Contest>& contests) {
    const std::vector<std::set<std::size_t>> rivals = rivalsAmong(passages, headway);
    std::vector<std::set<std::size_t>> uncovered = rivals;
    for (std::size_t first = 0; first < passages.size(); ++first) {
        while (!uncovered[first].empty()) {
            std::set<std::size_t> clique{first, *uncovered[first].rbegin()};
            for (const std::size_t other : rivals[first]) {
                if (std::ranges::all_of(clique, [&](std::size_t member) { return rivals[other].contains(member); }))
                    clique.insert(other);
            }
            Contest contest;
            for (const std::size_t member : clique) {
                contest.arcs.insert(contest.arcs.end(), passages[member].second.begin(), passages[member].second.end());
                for (const std::size_t other : clique) uncovered[member].erase(other);
            }
            if (contest.arcs.size() > 1) contests.push_back(std::move(contest));
        }
    }
}

struct Stay {
    Time from;
    Time until;
    ArcId arc;
};

std::optional<Stay> stayOf(const TrainGraph& graph, ArcId id) {
    const Arc& arc = graph.arcs[id];
    const Node& node = graph.nodes[arc.from];
    const Train* train = graph.trainAt(arc.from);
    const Situation& situation = *graph.situation;
    if (!situation.network()[node.station].platforms || (node.isOnRoute && (node.call == 0 || train->isBus())))
        return std::nullopt;
    if (arc.kind == Arc::Kind::Stand) return Stay{node.time, graph.nodes[arc.to].time, id};
    const bool isOutOfTheWay = situation.network()[node.station].yard ||
                               graph.vehicles[node.vehicle].origin == arc.from ||
                               (node.isOnRoute && node.call == train->legCount());
    if (arc.kind != Arc::Kind::End || isOutOfTheWay) return std::nullopt;
    return Stay{node.time, node.time + situation.settings().turn, id};
}

/// The station's platforms, or the most trains that were planned to stand there together.
int roomAt(const Situation& situation, StationId station) {
    std::map<Time, int> changes;
    for (const Train& train : situation.scenario().trains) {
        for (std::size_t call = 1; call < train.legCount() && !train.isBus(); ++call) {
            if (train.calls[call].station != station) continue;
            ++changes[train.calls[call].arrival];
            --changes[train.calls[call].departure];
        }
    }
    int room = situation.network()[station].platforms.value();
    for (int standing = 0; const auto& [time, change] : changes) room = std::max(room, standing += change);
    return room;
}

void addPlatforms(const TrainGraph& graph, StationId station, const std::vector<Stay>& stays,
                  std::vector<Contest>& contests) {
    const int room = roomAt(*graph.situation, station);
    std::set<Time> arrivals;
    for (const Stay& stay : stays) arrivals.insert(stay.from);
    for (const Time time : arrivals) {
        Contest contest{{}, room};
        std::set<VehicleId> planned;
        int emergency = 0;
        for (const auto& [from, until, id] : stays) {
            if (time < from || time >= until) continue;
            const Arc& arc = graph.arcs[id];
            contest.most -= arc.isFixed ? 1 : 0;
            if (arc.isFixed) continue;
            contest.arcs.push_back(id);
            graph.trainAt(arc.from) == nullptr ? void(++emergency)
                                               : void(planned.insert(graph.nodes[arc.from].vehicle));
        }
        if (std::ssize(planned) + emergency > contest.most) contests.push_back(std::move(contest));
    }
}

}  // namespace

ArcSet arcsClearOfFixedTrains(const TrainGraph& graph) {
    ArcSet clear(graph.arcs.size(), true);
    for (const Passages& passages : passagesOf(graph, clear)) {
        const std::vector<std::set<std::size_t>> rivals = rivalsAmong(passages, graph.situation->settings().headway);
        for (std::size_t passage = 0; passage < passages.size(); ++passage) {
            if (std::ranges::none_of(passages[passage].second, [&](ArcId id) { return graph.arcs[id].isFixed; }))
                continue;
            for (const std::size_t rival : rivals[passage]) {
                for (const ArcId id : passages[rival].second) clear[id] = graph.arcs[id].isFixed;
            }
        }
    }
    return clear;
}

std::vector<Contest> contestsAmong(const TrainGraph& graph, const ArcSet& open) {
    ArcSet free = open;
    std::map<StationId, std::vector<Stay>> stays;
    for (const ArcId id : open.ids()) {
        const Arc& arc = graph.arcs[id];
        free[id] = open[id] && !arc.isFixed;
        if (!open[id] && !arc.isFixed) continue;
        if (const std::optional<Stay> stay = stayOf(graph, id)) stays[graph.nodes[arc.from].station].push_back(*stay);
    }
    std::vector<Contest> contests;
    for (const Passages& passages : passagesOf(graph, free))
        addCliques(passages, graph.situation->settings().headway, contests);
    for (const auto& [station, there] : stays) addPlatforms(graph, station, there, contests);
    return contests;
}

}  // namespace turnback::detail::exact
