#include "engine/dispatch/empty_runs.h"

#include <algorithm>

#include "engine/dispatch/edits.h"

namespace turnback::detail {
namespace {

void appendPath(StationPath& route, const ShortestPaths<Seconds>& paths, StationId to) {
    const StationId from = route.back();
    const auto known = std::ssize(route);
    for (StationId station = to; station != from; station = paths.previous[station]) route.push_back(station);
    std::reverse(route.begin() + known, route.end());
}

void delay(Train& train, Seconds by) {
    for (Call& call : train.calls) {
        call.arrival += by;
        call.departure += by;
    }
}

}  // namespace

EmptyRoutes::EmptyRoutes(const Situation& situation, const Train& unit, Time start)
    : situation_(situation), unit_(unit), origin_(unit.calls.back().station), start_(start) {
    const Network& network = situation.network();
    const bool canTurn = network[origin_].canTurn;
    direct_ =
        pathsFrom(origin_, start, canTurn ? std::nullopt : std::optional(situation.linkOf(unit, unit.legCount() - 1)));
    if (canTurn) return;
    Seconds nearest = Seconds::max();
    for (const StationId station : network.stations().ids()) {
        if (!network[station].canTurn || direct_.lengths[station] >= nearest) continue;
        nearest = direct_.lengths[station];
        turningStation_ = station;
    }
    if (turningStation_)
        afterTurning_ = pathsFrom(*turningStation_, start + nearest + situation.settings().turn, std::nullopt);
}

ShortestPaths<Seconds> EmptyRoutes::pathsFrom(StationId origin, Time start, std::optional<LinkId> excluded) const {
    constexpr int kFactorOffItsLines = 3;
    constexpr Seconds kPenaltyOfLostTracks = minutes(20);
    const Pools& pools = situation_.pools();
    const PoolId pool = pools.of(unit_);
    return shortestPathsFrom(
        situation_.network(), origin, Seconds::max(), [&](Seconds effort, const Network::Neighbour& next) {
            const Link& link = situation_.network()[next.link];
            if (next.link == excluded || link.tracks == 0 || link.bars(pools.nameOf(pool)) ||
                start + effort > kLatestTime)
                return Seconds::max();
            const Time departure = situation_.reopening(next.link, start + effort);
            return departure - start + link.runningTime * (pools.runsOver(pool, next.link) ? 1 : kFactorOffItsLines) +
                   (situation_.openTracks(next.link, departure) < link.tracks ? kPenaltyOfLostTracks : Seconds(0));
        });
}

bool EmptyRoutes::goesByTurningStation(StationId station) const {
    if (!turningStation_ || afterTurning_.lengths[station] == Seconds::max()) return false;
    return direct_.lengths[*turningStation_] + situation_.settings().turn + afterTurning_.lengths[station] <
           direct_.lengths[station];
}

std::optional<Seconds> EmptyRoutes::effortTo(StationId station) const {
    if (station == origin_) return std::nullopt;
    if (goesByTurningStation(station))
        return direct_.lengths[*turningStation_] + situation_.settings().turn + afterTurning_.lengths[station];
    return direct_.lengths[station] == Seconds::max() ? std::nullopt : std::optional(direct_.lengths[station]);
}

Train EmptyRoutes::runTo(StationId station) const {
    StationPath route{origin_};
    const bool turns = goesByTurningStation(station);
    appendPath(route, direct_, turns ? *turningStation_ : station);
    if (turns) appendPath(route, afterTurning_, station);

    const std::string& pool = situation_.pools().nameOf(situation_.pools().of(unit_));
    Train run{.line = unit_.line,
              .capacity = unit_.capacity,
              .seats = unit_.seats,
              .formedFrom = unit_.name,
              .pool = pool == unit_.line && unit_.pool.empty() ? "" : pool};
    for (const StationId next : route)
        run.calls.push_back({.station = next, .stop = false, .board = false, .alight = false});
    run.calls.front().stop = run.calls.back().stop = true;
    runEarliest(situation_, run, 0);
    delay(run, start_ - run.calls.front().departure);
    for (std::size_t leg = 0; leg < run.legCount();) {
        const Time departure = run.calls[leg].departure;
        const Seconds wait = situation_.reopening(situation_.linkOf(run, leg), departure) - departure;
        delay(run, wait);
        leg = wait > Seconds(0) ? 0 : leg + 1;
    }
    return run;
}

}  // namespace turnback::detail
