#include "engine/search/common/reach.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/dispatch/extras.h"

namespace turnback::detail {
namespace {

bool meetsDisruption(const Situation& situation, const Train& train) {
    for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
        if (situation.isHindered(train, leg)) return true;
    }
    return false;
}

std::set<LinkId> linksRoundGaps(const Situation& situation, const std::vector<Gap>& gaps) {
    std::set<LinkId> links;
    for (const Gap& gap : gaps) {
        const StationPath way = quickestRoute(
            situation.network(), gap.stations.front(), gap.stations.back(), [&](const Network::Neighbour& next) {
                return situation.network()[next.link].tracks > 0 && !situation.isDisrupted(next.link, gap.start);
            });
        for (std::size_t step = 1; step < way.size(); ++step)
            links.insert(situation.network().linkBetween(way[step - 1], way[step]));
    }
    return links;
}

}  // namespace

Reach::Reach(const Situation& situation, Scope scope, const Guidance& guidance, bool keepsSets)
    : keepsSets_(keepsSets), isTouched_(situation.scenario().trains.size()), horizon_(situation.allClear()) {
    for (const Train& train : situation.scenario().trains) {
        const bool hasFuture = situation.firstOpenCall(train) < train.legCount();
        const bool isChosen =
            (guidance.start && guidance.start->replaces(*train.original)) ||
            std::ranges::any_of(guidance.locks, [&](const Lock& lock) { return lock.concerns(train); });
        if (scope == Scope::All) horizon_ = std::max(horizon_, train.calls.front().departure);
        if ((scope == Scope::All && hasFuture) || isChosen || meetsDisruption(situation, train) ||
            situation.inForce().replaces(*train.original)) {
            touched_.push_back(*train.original);
            isTouched_[*train.original] = true;
        }
    }
    for (const Train& extra : guidance.start ? guidance.start->trains : std::vector<Train>()) {
        if (extra.isExtra() && !extra.calls.empty()) horizon_ = std::max(horizon_, extra.calls.front().departure);
    }
    findGaps(situation);
    findInvolved(situation);
    findPatterns(situation);
}

void Reach::findGaps(const Situation& situation) {
    for (const Disruption& disruption : situation.scenario().disruptions) {
        const Link& link = situation.network()[disruption.link];
        if (disruption.end > situation.now()) addGap(situation, {link.from, link.to}, disruption.start);
    }
    for (const TrainId id : touched_) {
        const Train& train = situation.scenario().trains[id];
        for (std::size_t first = 0; first < train.legCount(); ++first) {
            std::size_t last = first;
            while (last < train.legCount() && situation.isHindered(train, last)) ++last;
            if (last > first + 1) addGap(situation, stationsOf(train, first, last), train.calls[first].departure);
            first = last;
        }
    }
}

void Reach::addGap(const Situation& situation, StationPath stations, Time at) {
    Gap gap{{}, at, at};
    for (const Disruption& disruption :
         situation.disruptionsOn(situation.network().linkBetween(stations[0], stations[1]))) {
        if (disruption.covers(at)) gap = {{}, std::min(gap.start, disruption.start), std::max(gap.end, disruption.end)};
    }
    if (stations.back() < stations.front()) std::reverse(stations.begin(), stations.end());
    gap.stations = std::move(stations);
    const auto isSame = [&](const Gap& other) { return other.stations == gap.stations && other.start == gap.start; };
    if (std::ranges::none_of(gaps_, isSame)) gaps_.push_back(std::move(gap));
}

void Reach::findInvolved(const Situation& situation) {
    const std::size_t stationCount = situation.network().stations().size();
    IdVector<StationId, Time> lastTouched(stationCount, Time::min());
    for (const TrainId id : touched_) {
        for (const Call& call : situation.scenario().trains[id].calls) {
            if (call.stop)
                lastTouched[call.station] =
                    std::max(lastTouched[call.station], call.departure + situation.settings().maxTransfer);
        }
    }
    for (const Train& train : situation.scenario().trains) {
        const auto meets = [&](const Call& call) {
            return call.departure >= situation.now() && call.departure <= lastTouched[call.station];
        };
        if (isTouched_[*train.original] || std::ranges::any_of(train.calls, meets))
            involved_.push_back(*train.original);
    }
}

void Reach::findPatterns(const Situation& situation) {
    const std::set<LinkId> waysRound = linksRoundGaps(situation, gaps_);
    std::set<std::string_view> lines;
    std::map<std::pair<std::string_view, StationId>, const Train*> longest;
    for (const Train& train : situation.scenario().trains) {
        if (train.isBus()) continue;
        bool matters = isTouched_[*train.original];
        for (std::size_t leg = 0; leg < train.legCount() && !matters; ++leg)
            matters = waysRound.contains(situation.linkOf(train, leg));
        if (matters) lines.insert(train.line);
        const Train*& pattern = longest[{train.line, train.calls.front().station}];
        if (pattern == nullptr || train.calls.size() > pattern->calls.size()) pattern = &train;
    }
    for (const auto& [start, train] : longest) {
        if (lines.contains(start.first)) patterns_.push_back(*train->original);
    }
}

}  // namespace turnback::detail
