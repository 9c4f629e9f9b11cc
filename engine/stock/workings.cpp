#include "engine/stock/workings.h"

#include <algorithm>
#include <set>

#include "engine/stock/turnover.h"

namespace turnback::detail::stock {
namespace {

Seconds layoverBetween(const Train& arriving, const Train& leaving) {
    return leaving.calls.front().departure - arriving.calls.back().arrival;
}

/// Pairs arriving with leaving trains at each station, first in, first out, among the pairs that fit.
Successors matchInOrder(Timetable arriving, Timetable leaving,
                        const std::function<bool(const Train&, const Train&)>& fits) {
    std::ranges::stable_sort(arriving, {}, [](const Train* train) { return train->calls.back().arrival; });
    std::ranges::stable_sort(leaving, {}, [](const Train* train) { return train->calls.front().departure; });
    std::map<StationId, Timetable> waiting;
    for (const Train* train : leaving) waiting[train->calls.front().station].push_back(train);
    Successors successors;
    for (const Train* train : arriving) {
        Timetable& there = waiting[train->calls.back().station];
        const auto next = std::ranges::find_if(there, [&](const Train* other) { return fits(*train, *other); });
        if (next == there.end()) continue;
        successors[train] = *next;
        there.erase(next);
    }
    return successors;
}

bool shareAComposition(const FleetRules& rules, const Train& a, const Train& b) {
    const std::vector<CompositionId>& allowed = rules.allowedOn(a.line);
    return std::ranges::find_first_of(allowed, rules.allowedOn(b.line)) != allowed.end();
}

class Matcher {
public:
    Matcher(const Situation& situation, const FleetRules& rules, const Timetable& timetable)
        : situation_(situation), rules_(rules) {
        for (const Train* train : timetable) {
            if (!train->isBus()) trains_.push_back(train);
        }
    }

    Successors match() && {
        followTurns();
        followWorkings();
        followStocks();
        rematch();
        return handovers_.successors();
    }

private:
    void followTurns() {
        std::map<std::string_view, const Train*> byName;
        for (const Train* train : trains_) byName[train->name] = train;
        for (const Train* train : trains_) {
            if (train->formedFrom.empty() || !byName.contains(train->formedFrom)) continue;
            const Train* unit = byName[train->formedFrom];
            if (unit->calls.back().station == train->calls.front().station &&
                layoverBetween(*unit, *train) >= situation_.settings().turn)
                handovers_.join(unit, train);
        }
    }

    void followWorkings() {
        const auto& planned = situation_.scenario().trains;
        IdVector<TrainId, const Train*> firstPiece(planned.size());
        IdVector<TrainId, const Train*> lastPiece(planned.size());
        for (const Train* train : trains_) {
            const bool startsAsPlanned = train->original && train->calls.front().plannedCall == 0U;
            if (startsAsPlanned) firstPiece[*train->original] = train;
            if (!startsAsPlanned) lostPredecessor_.insert(train);
            if (!situation_.endsShort(*train)) lastPiece[*train->original] = train;
            if (situation_.endsShort(*train)) lostSuccessor_.insert(train);
        }
        for (const auto& [train, next] : rules_.fleet().workings) {
            if (!next) continue;
            const Train* arriving = lastPiece[train];
            const Train* leaving = firstPiece[*next];
            const Seconds least =
                std::min(layoverBetween(planned[train], planned[*next]), leastLayover(situation_.settings()));
            if (arriving != nullptr && leaving != nullptr && layoverBetween(*arriving, *leaving) >= least &&
                handovers_.join(arriving, leaving))
                continue;
            lostSuccessor_.insert(arriving);
            lostPredecessor_.insert(leaving);
        }
    }

    /// Where the plan disturbs a station's workings, hands out its sets as retiming does: a train whose own set has not
    /// come takes another of its pool, even one that was meant for a later train.
    void followStocks() {
        std::map<std::pair<StationId, PoolId>, Turnover> planned =
            turnoversOf(situation_.scenario().plannedTimetable());
        Handovers workings;
        for (const auto& [train, next] : rules_.fleet().workings) {
            if (next) workings.join(&situation_.scenario().trains[train], &situation_.scenario().trains[*next]);
        }
        for (auto& [place, turnover] : turnoversOf(trains_)) {
            const Seconds yardTime = rules_.at(place.first).time;
            const int morning = planned[place].setsNeeded(workings, yardTime);
            turnover.handOut(situation_, morning, yardTime, handovers_);
        }
    }

    [[nodiscard]] std::map<std::pair<StationId, PoolId>, Turnover> turnoversOf(const Timetable& trains) const {
        std::map<std::pair<StationId, PoolId>, Turnover> turnovers;
        for (const Train* train : trains) {
            if (train->isBus()) continue;
            const PoolId pool = situation_.pools().of(*train);
            turnovers[{train->calls.back().station, pool}].addArrival(train);
            if (!train->isReserve()) turnovers[{train->calls.front().station, pool}].addDeparture(train);
        }
        return turnovers;
    }

    /// Pairs up trains that have lost their partners, but only where the layover is too short for the yard. With a
    /// longer one the units can pass through the yard, which leaves the models free to choose.
    void rematch() {
        Timetable arriving = trains_;
        Timetable leaving = trains_;
        std::erase_if(arriving, [&](const Train* train) { return handovers_.after(train) != nullptr; });
        std::erase_if(leaving, [&](const Train* train) { return handovers_.before(train) != nullptr; });
        const Successors found = matchInOrder(arriving, leaving, [&](const Train& in, const Train& out) {
            const Seconds layover = layoverBetween(in, out);
            return layover >= situation_.settings().turn && layover < rules_.at(in.calls.back().station).time &&
                   (lostSuccessor_.contains(&in) || lostPredecessor_.contains(&out)) &&
                   shareAComposition(rules_, in, out);
        });
        for (const auto& [in, out] : found) handovers_.join(in, out);
    }

    const Situation& situation_;
    const FleetRules& rules_;
    Timetable trains_;
    Handovers handovers_;
    std::set<const Train*> lostSuccessor_;
    std::set<const Train*> lostPredecessor_;
};

}  // namespace

std::map<std::pair<StationId, std::string>, int> wantedAtNight(const Situation& situation, const Fleet& fleet) {
    std::map<std::pair<StationId, std::string>, int> wanted;
    for (const Duty& duty : fleet.circulation) {
        const Stint* last = duty.stints.empty() ? nullptr : &duty.stints.back();
        ++wanted[{last != nullptr ? situation.findPlanned(last->train)->calls[last->toCall].station : duty.depot,
                  duty.type}];
    }
    for (const Depot& depot : fleet.depots) {
        if (depot.end) wanted[{depot.station, depot.type}] = *depot.end + depot.reserve;
    }
    return wanted;
}

std::vector<Working> soundWorkings(const Scenario& scenario) {
    std::vector<Working> workings = scenario.fleet.workings;
    std::erase_if(workings, [&](const Working& working) {
        if (!working.next) return false;
        const Train& in = scenario.trains[working.train];
        const Train& out = scenario.trains[*working.next];
        return in.calls.back().station != out.calls.front().station || layoverBetween(in, out) < Seconds(0);
    });
    return workings;
}

std::vector<Working> completedWorkings(const Scenario& scenario, const FleetRules& rules) {
    std::vector<Working> workings = rules.fleet().workings;
    std::set<TrainId> ended;
    std::set<std::optional<TrainId>> begun;
    for (const Working& working : workings) {
        ended.insert(working.train);
        begun.insert(working.next);
    }
    Timetable arriving;
    Timetable leaving;
    for (const Train& train : scenario.trains) {
        if (!train.isBus() && !ended.contains(*train.original)) arriving.push_back(&train);
        if (!train.isBus() && !begun.contains(train.original)) leaving.push_back(&train);
    }
    const Successors found = matchInOrder(arriving, leaving, [&](const Train& in, const Train& out) {
        const Seconds layover = layoverBetween(in, out);
        return layover >= scenario.settings.turn && layover <= kLongestLayover && in.line == out.line;
    });
    for (const Train* train : arriving)
        workings.push_back({*train->original, found.contains(train) ? found.at(train)->original : std::nullopt});
    return workings;
}

Successors successorsIn(const Situation& situation, const FleetRules& rules, const Timetable& timetable) {
    return Matcher(situation, rules, timetable).match();
}

}  // namespace turnback::detail::stock
