#include "engine/blocks/ways.h"

#include <algorithm>
#include <cmath>

#include "engine/rules/running_times.h"

namespace turnback::detail::micro {
namespace {

/// Keeps only the items that pass the test, or all of them if none does. Returns whether any passes.
template <class Item, class Test>
bool narrow(std::vector<Item>& items, Test test) {
    return std::ranges::any_of(items, test) && (std::erase_if(items, std::not_fn(test)), true);
}

/// Narrows the rows to the line's own, or else to those that name no line. Returns whether there are any of either
/// kind.
template <class Row>
bool narrowToLine(std::vector<Row>& rows, const std::string& line) {
    return narrow(rows, [&](const Row& row) { return row.line == line; }) ||
           narrow(rows, [](const Row& row) { return row.line.empty(); });
}

void shareOut(Passages& passages, Seconds total) {
    double length = 0;
    for (const Passage& passage : passages) length += passage.block->kilometres;
    double behind = 0;
    Seconds spent{};
    for (Passage& passage : passages) {
        behind += passage.block->kilometres;
        passage.time = std::max(Seconds(1), Seconds(std::lround(total.count() * behind / length)) - spent);
        spent += passage.time;
    }
}

}  // namespace

WayFinder::WayFinder(const Situation& situation, const Signalling& signalling, bool isDisrupted)
    : situation_(situation), signalling_(signalling), isDisrupted_(isDisrupted) {
    for (const BlockSection& section : signalling.sections) sections_[section.name] = &section;
}

std::vector<Passages> WayFinder::through(const Train& train, std::size_t call, bool runsBack) const {
    std::vector<StationTrack> tracks;
    std::ranges::copy_if(signalling_.tracks, std::back_inserter(tracks),
                         [&](const StationTrack& track) { return track.station == train.calls[call].station; });
    if (tracks.empty()) return {{Passage()}};
    narrow(tracks, [&](const StationTrack& track) {
        const bool comesRight = call > 0 && track.from == train.calls[call - 1].station;
        const bool goesRight = call < train.legCount() && track.to == train.calls[call + 1].station;
        // A train that starts or ends here has only one neighbouring station. A track that names both its neighbours
        // suits the train if it names that one on the right side.
        return (!track.from || comesRight || (call == 0 && goesRight)) &&
               (!track.to || goesRight || (call == train.legCount() && comesRight));
    });
    narrowToLine(tracks, train.line);
    std::vector<Passages> ways;
    ways.reserve(tracks.size());
    for (const StationTrack& track : tracks) ways.push_back({{sections_.at(track.block), track.runIn}});
    // Generated tracks serve both directions. Trains that run back prefer them in reverse, so that each direction keeps
    // to its own side.
    if (runsBack && ways.front().front().block->isGenerated) std::ranges::reverse(ways);
    return ways;
}

std::vector<BlockRoute> WayFinder::routesFor(const Train& train, StationId from, StationId to) const {
    std::vector<BlockRoute> routes;
    std::ranges::copy_if(signalling_.routes, std::back_inserter(routes),
                         [&](const BlockRoute& route) { return route.from == from && route.to == to; });
    if (!narrowToLine(routes, train.line)) {
        for (BlockRoute& route : routes) route.times.clear();
    }
    return routes;
}

std::vector<Passages> WayFinder::over(const Train& train, std::size_t leg, Seconds runIn) const {
    const Call& call = train.calls[leg];
    const LinkId id = situation_.linkOf(train, leg);
    const Link& link = situation_.network()[id];
    const int open = isDisrupted_ ? std::max(1, situation_.openTracks(id, call.departure)) : link.tracks;
    const bool runsBack = call.station != link.from;
    std::vector<BlockRoute> routes = routesFor(train, call.station, link.otherEnd(call.station));
    if (open == 1 && link.tracks > 1 && runsBack) {
        routes = routesFor(train, link.from, link.to);
        std::ranges::reverse(routes.front().blocks);
        routes.front().times.clear();
    }
    if (open < link.tracks)
        routes.resize(
            std::clamp<std::size_t>(static_cast<std::size_t>(open + (runsBack ? 0 : 1)) / 2, 1, routes.size()));
    if (const std::ptrdiff_t wanted = (call.track - 1) / 2; wanted > 0 && wanted < std::ssize(routes))
        std::rotate(routes.begin(), routes.begin() + wanted, routes.begin() + wanted + 1);

    std::vector<Passages> ways;
    for (const BlockRoute& route : routes) {
        Passages& passages = ways.emplace_back();
        for (std::size_t block = 0; block < route.blocks.size(); ++block)
            passages.push_back(
                {sections_.at(route.blocks[block]), route.times.empty() ? Seconds() : route.times[block]});
        if (route.times.empty()) shareOut(passages, leastRunningTime(situation_, train, leg) - runIn);
    }
    return ways;
}

}  // namespace turnback::detail::micro
