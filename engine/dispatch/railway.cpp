#include "engine/dispatch/railway.h"

#include <algorithm>

#include "engine/rules/running_times.h"

namespace turnback::detail {

Railway::Railway(const Situation& ofSituation, std::size_t mostRunners, bool withSets)
    : situation(ofSituation),
      keepsSets(withSets),
      now(situation.now()),
      runners(mostRunners),
      tracks(situation),
      line(tracks.trackCount(), situation.settings().headway),
      stations(situation, withSets),
      sets(situation, runners),
      queues(situation.network().stations().size()) {}

std::optional<StationId> Railway::onwardFrom(const Runner& runner, std::size_t call) const {
    const Train& train = runner.train();
    const StationId before = train.calls[call - 1].station;
    const StationId station = train.calls[call].station;
    std::optional<StationId> next;
    if (call < train.legCount()) {
        next = train.calls[call + 1].station;
    } else if (runner.forms) {
        next = runners[*runner.forms].train().calls[1].station;
    } else if (keepsSets && situation.endsShort(train) && !situation.network()[station].canTurn) {
        for (const Network::Neighbour& neighbour : situation.network().neighbours(station))
            next = neighbour.station != before ? neighbour.station : next;
    }
    return next != before ? next : std::nullopt;
}

std::optional<StationId> Railway::queuesFor(const Visit& visit) const {
    if (!visit.runner || visit.clear != kUnknownTime || runners[*visit.runner].runsAsPlanned()) return std::nullopt;
    return onwardFrom(runners[*visit.runner], runners[*visit.runner].call);
}

bool Railway::runsIntoJam(const Train& train) const {
    constexpr int kTrainsOfAJam = 4;
    if (trainsWaiting < kTrainsOfAJam) return false;
    int waiting = 0;
    Seconds latest{};
    for (std::size_t call = 0; call < train.legCount(); ++call) {
        const StationId next = train.calls[call + 1].station;
        if (queues[next] == 0) continue;
        for (const Visit& visit : stations.visitsAt(train.calls[call].station)) {
            if (!visit.runner || !visit.hasArrived || visit.clear != kUnknownTime) continue;
            const Runner& other = runners[runners[*visit.runner].forms.value_or(*visit.runner)];
            if (other.waitsFor != next) continue;
            ++waiting;
            const Call* planned = situation.plannedCallOf(other.train(), other.call);
            latest = std::max(latest, now - (planned != nullptr ? planned->departure : other.readySince));
        }
    }
    return waiting >= kTrainsOfAJam && 2 * latest >= settings().maxDelay;
}

void Railway::setWaiting(RunnerId id, std::optional<StationId> station) {
    const std::optional<StationId> before = std::exchange(runners[id].waitsFor, station);
    if (before) --queues[*before];
    if (station) ++queues[*station];
    trainsWaiting += (station ? 1 : 0) - (before ? 1 : 0);
}

Time Railway::readyAt(const Runner& runner) const {
    const Train& train = runner.train();
    const Call& call = runner.here();
    if (runner.runsAsPlanned()) return call.departure;
    if (runner.call > 0) return std::max(call.departure, call.arrival + leastDwell(situation, train, runner.call));
    const Time turned = runner.unit ? runners[*runner.unit].train().calls.back().arrival + settings().turn : Time();
    return std::max({call.departure, earliestStart(situation, train), turned});
}

bool Railway::isTooLate(const Runner& runner, const Slot& slot) const {
    const Call* from = situation.plannedCallOf(runner.train(), runner.call);
    const Call* to = situation.plannedCallOf(runner.train(), runner.call + 1);
    const Seconds limit = situation.delayLimitOf(runner.train());
    return (from != nullptr && slot.departure - from->departure > limit) ||
           (to != nullptr && slot.arrival - to->arrival > limit) || slot.arrival > kLatestTime;
}

Time Railway::standOfForming(StationId station, Time arrival) const {
    const Station& place = situation.network()[station];
    return place.yard || place.sidings > 0 ? arrival + settings().turn : kUnknownTime;
}

Time Railway::standOfEnding(const Runner& runner, Time arrival) const {
    const Train& train = runner.train();
    const StationId station = train.calls.back().station;
    if (runner.forms) return standOfForming(station, arrival);
    if (!situation.endsShort(train)) return arrival;
    if (!keepsSets) {
        const bool isOpen = train.calls[train.legCount() - 1].departure >= situation.now();
        return isOpen && !situation.network()[station].yard ? arrival + settings().turn : arrival;
    }
    // Only a planned working can take a set that has been put away. Any other train needs it at the platform.
    bool isPutAway = train.isEmptyRun();
    if (runner.bringsTo && !isPutAway) {
        const std::vector<RunnerId>& departures = sets[*runner.bringsTo].departures;
        isPutAway = !departures.empty() && std::ranges::all_of(departures, [&](RunnerId id) {
            return runners[id].source == Runner::Source::Working;
        });
    }
    return isPutAway ? arrival + settings().turn : standOfForming(station, arrival);
}

Visit Railway::visitOfEnded(RunnerId id) const {
    const Train& train = runners[id].train();
    const Call& before = train.calls[train.legCount() - 1];
    return {.runner = id,
            .cameFrom = before.station,
            .arrival = train.calls.back().arrival,
            .isOpen = before.departure >= situation.now()};
}

bool Railway::canForm(RunnerId unit, StationId next) const {
    const Visit visit = visitOfEnded(unit);
    const StationId station = runners[unit].train().calls.back().station;
    return (next != visit.cameFrom || situation.network()[station].canTurn) &&
           stations.couldHaveStood(station, visit, std::min(standOfForming(station, visit.arrival), now + Seconds(1)));
}

void Railway::promise(RunnerId unit, RunnerId train) {
    const Visit visit = visitOfEnded(unit);
    const StationId station = runners[unit].train().calls.back().station;
    std::erase_if(sets[sets.stockAt(station, runners[unit].pool)].sets,
                  [&](const IdleSet& set) { return set.last == unit; });
    stations.keepPlatform(station, visit, standOfForming(station, visit.arrival));
    if (Visit* kept = stations.find(station, unit)) kept->stock.reset();
    sets.forgetDeparture(train);
    runners[unit].forms = train;
    runners[train].unit = unit;
    runners[train].source = Runner::Source::Unit;
    runners.change(train).formedFrom = runners[unit].train().name;
}

}  // namespace turnback::detail
