#include "engine/import/gtfs/single_track.h"

#include <algorithm>
#include <array>

namespace turnback::detail::gtfs {
namespace {

/// Fewer crossings at stations than this may be chance.
constexpr std::size_t kLeastCrossings = 3;

struct Occupation {
    Time from;
    Time until;
    bool isForward;
};

/// Counts the occupations that begin while one in the opposite direction still has more than `slack` to go.
std::size_t countMeetings(std::vector<Occupation> occupations, Seconds slack) {
    std::ranges::sort(occupations, {}, &Occupation::from);
    std::array<std::optional<Time>, 2> busyUntil;
    std::size_t meetings = 0;
    for (const auto& [from, until, isForward] : occupations) {
        meetings += busyUntil.at(isForward ? 0 : 1) > from + slack ? 1U : 0U;
        std::optional<Time>& own = busyUntil.at(isForward ? 1 : 0);
        own = std::max(own.value_or(until), until);
    }
    return meetings;
}

std::vector<StationId> railNeighbours(const Network& network, StationId station) {
    std::vector<StationId> found;
    for (const Network::Neighbour& next : network.neighbours(station)) {
        if (network[next.link].tracks > 0) found.push_back(next.station);
    }
    return found;
}

std::vector<StationPath> stretchesOf(const Network& network) {
    std::vector<StationPath> stretches;
    std::vector<bool> isTaken(network.links().size());
    for (const StationId start : network.stations().ids()) {
        const std::vector<StationId> firstSteps = railNeighbours(network, start);
        if (firstSteps.size() == 2) continue;
        for (const StationId first : firstSteps) {
            if (isTaken[network.linkBetween(start, first).index()]) continue;
            StationPath& path = stretches.emplace_back(StationPath{start, first});
            for (auto next = railNeighbours(network, first); next.size() == 2;
                 next = railNeighbours(network, path.back()))
                path.push_back(next[0] == path[path.size() - 2] ? next[1] : next[0]);
            isTaken[network.linkBetween(path[path.size() - 2], path.back()).index()] = true;
        }
    }
    return stretches;
}

}  // namespace

std::vector<StationPath> singleTrackStretches(const Scenario& scenario) {
    const Network& network = scenario.network;
    IdVector<LinkId, std::vector<Occupation>> onLink(network.links().size());
    IdVector<StationId, std::vector<Occupation>> atStation(network.stations().size());
    for (const Train& train : scenario.trains) {
        for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg) {
            const Call& from = train.calls[leg];
            const Call& to = train.calls[leg + 1];
            onLink[network.linkBetween(from.station, to.station)].push_back(
                {from.departure, to.arrival, from.station < to.station});
            if (leg > 0)
                atStation[from.station].push_back(
                    {from.arrival, from.departure, train.calls[leg - 1].station < to.station});
        }
    }
    std::vector<StationPath> stretches = stretchesOf(network);
    std::erase_if(stretches, [&](const StationPath& path) {
        std::size_t crossings = 0;
        for (std::size_t step = 1; step < path.size(); ++step) {
            const LinkId link = network.linkBetween(path[step - 1], path[step]);
            if (network[link].tracks != 2 || countMeetings(onLink[link], Seconds(0)) > 0) return true;
            if (step > 1) crossings += countMeetings(atStation[path[step - 1]], Seconds(-1));
        }
        return crossings < kLeastCrossings;
    });
    return stretches;
}

}  // namespace turnback::detail::gtfs
