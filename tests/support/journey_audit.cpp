#include "tests/support/journey_audit.h"

#include <algorithm>
#include <map>

namespace turnback::test {
namespace {

/// A train's position in the timetable, and one of its legs.
using Stretch = std::pair<std::size_t, std::size_t>;

std::vector<Stretch> stretchesOf(const Journey& journey) {
    std::vector<Stretch> stretches;
    for (const Ride& ride : journey.rides) {
        for (std::size_t leg = ride.boardCall; leg < ride.alightCall; ++leg) stretches.emplace_back(ride.train, leg);
    }
    return stretches;
}

class Audit {
public:
    Audit(const Situation& situation, const PriorityList& passengers, const Assignment& usual,
          const Timetable& timetable)
        : situation_(situation),
          generalised_(situation.settings()),
          usual_(usual),
          before_(situation.timetable(situation.inForce())),
          timetable_(timetable),
          departures_(situation.network().stations().size()) {
        for (const Group& group : passengers.groups()) groups_[group.demandRow] = group;
        for (std::size_t train = 0; train < timetable.size(); ++train) {
            for (std::size_t leg = 0; leg < timetable[train]->legCount(); ++leg) {
                const Call& call = timetable[train]->calls[leg];
                if (call.board && call.departure >= situation.now()) departures_[call.station].emplace_back(train, leg);
            }
        }
        for (const Journey& journey : usual.journeys) keep(journey, 1);
    }

    std::string check(const Journey& journey) {
        const Journey& usual = usual_.journeys.at(journey.usual.value());
        if (turn_ > journey.usual) return "chooses out of turn";
        if (std::exchange(turn_, journey.usual) != journey.usual) keep(usual, -1);
        const std::vector<Stretch> past = pastOf(usual);
        const std::vector<Stretch> own = stretchesOf(journey);
        if (own.size() < past.size() || !std::equal(past.begin(), past.end(), own.begin())) return "changes its past";
        const Group& group = groups_.at(journey.demandRow);
        const Cost cost = journey.gaveUp ? group.optOutCost : priceOf(group, own);
        if (cost != costOfMinutes(journey.cost)) return "has the wrong cost";
        if (cost != leastCostOf(group, past)) return "is not the cheapest";
        if (cost == costOfMinutes(usual.cost) && !takesUsualWayIfItCan(usual, journey, past.size()))
            return "leaves the usual way for nothing";
        for (const Stretch& stretch : std::span(own).subspan(past.size())) {
            if (from(stretch).departure < situation_.now()) return "boards in the past";
            if ((loads_[stretch] += headcountOf(journey.passengers)) > capacityOf(stretch)) return "overfills a train";
        }
        return {};
    }

private:
    [[nodiscard]] const Call& from(Stretch stretch) const { return timetable_[stretch.first]->calls[stretch.second]; }
    [[nodiscard]] const Call& to(Stretch stretch) const { return from({stretch.first, stretch.second + 1}); }
    [[nodiscard]] Headcount capacityOf(Stretch stretch) const {
        return timetable_[stretch.first]->capacityOn(stretch.second) * kOnePassenger;
    }
    bool hasRoom(Stretch stretch) { return loads_[stretch] < capacityOf(stretch); }

    /// The usual leg in the plan's timetable, if it runs at the same times there.
    [[nodiscard]] std::optional<Stretch> find(Stretch usual) const {
        const Train& old = *before_[usual.first];
        for (std::size_t train = 0; train < timetable_.size(); ++train) {
            const Train& own = *timetable_[train];
            if (own.original != old.original || (!own.original && own.name != old.name)) continue;
            for (std::size_t leg = 0; leg < own.legCount(); ++leg) {
                const auto keyOf = [](const Train& one, std::size_t at) {
                    return std::tuple(one.calls[at].station, one.calls[at].departure, one.calls[at + 1].station,
                                      one.calls[at + 1].arrival);
                };
                if (keyOf(own, leg) == keyOf(old, usual.second)) return Stretch(train, leg);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::vector<Stretch> pastOf(const Journey& usual) const {
        std::vector<Stretch> past;
        for (const Stretch& stretch : stretchesOf(usual)) {
            if (before_[stretch.first]->calls[stretch.second].departure < situation_.now())
                past.push_back(find(stretch).value());
        }
        return past;
    }

    void keep(const Journey& usual, int sign) {
        const std::vector<Stretch> past = pastOf(usual);
        const std::vector<Stretch> all = stretchesOf(usual);
        if (past.empty()) return;
        Stretch own = past.back();
        for (std::size_t index = past.size(); index < all.size() && all[index].first == all[index - 1].first; ++index) {
            if (++own.second == timetable_[own.first]->legCount() ||
                to(own).station != before_[all[index].first]->calls[all[index].second + 1].station)
                return;
            loads_[own] += sign * headcountOf(usual.passengers);
        }
    }

    [[nodiscard]] Cost priceOf(const Group& group, const std::vector<Stretch>& way) const {
        Cost cost = generalised_.leaving(group.desiredDeparture, from(way.front()).departure);
        for (std::size_t index = 0; index < way.size(); ++index) {
            cost += GeneralisedCost::moving(to(way[index]).arrival - from(way[index]).departure);
            if (index == 0) continue;
            const Seconds wait = from(way[index]).departure - to(way[index - 1]).arrival;
            cost +=
                way[index].first == way[index - 1].first ? generalised_.standing(wait) : generalised_.changing(wait);
        }
        return cost;
    }

    Cost costFromStartOf(Stretch stretch, StationId destination) {
        if (!hasRoom(stretch) || from(stretch).departure < situation_.now()) return kUnreachable;
        if (const auto known = known_.find(stretch); known != known_.end()) return known->second;
        const Cost cost = GeneralisedCost::moving(to(stretch).arrival - from(stretch).departure) +
                          costFromEndOf(stretch, destination);
        return known_[stretch] = std::min(cost, kUnreachable);
    }

    Cost costFromEndOf(Stretch stretch, StationId destination) {
        const Call& end = to(stretch);
        if (end.alight && end.station == destination) return 0;
        Cost best = kUnreachable;
        if (stretch.second + 1 < timetable_[stretch.first]->legCount())
            best = generalised_.standing(end.departure - end.arrival) +
                   costFromStartOf({stretch.first, stretch.second + 1}, destination);
        for (const Stretch& next : departures_[end.station]) {
            const Seconds wait = from(next).departure - end.arrival;
            if (end.alight && next.first != stretch.first &&
                wait >= situation_.scenario().transferTimeAt(end.station) && wait <= situation_.settings().maxTransfer)
                best = std::min(best, generalised_.changing(wait) + costFromStartOf(next, destination));
        }
        return std::min(best, kUnreachable);
    }

    Cost leastCostOf(const Group& group, const std::vector<Stretch>& past) {
        known_.clear();
        if (!past.empty())
            return std::min(group.optOutCost, priceOf(group, past) + costFromEndOf(past.back(), group.destination));
        Cost best = group.optOutCost;
        for (const Stretch& first : departures_[group.origin]) {
            const Cost access = generalised_.leaving(group.desiredDeparture, from(first).departure);
            if (access < best) best = std::min(best, access + costFromStartOf(first, group.destination));
        }
        return best;
    }

    bool takesUsualWayIfItCan(const Journey& usual, const Journey& journey, std::size_t pastLegs) {
        if (usual.gaveUp) return journey.gaveUp.has_value();
        const std::vector<Stretch> old = stretchesOf(usual);
        std::vector<Stretch> way;
        for (std::size_t index = 0; index < old.size(); ++index) {
            const std::optional<Stretch> stretch = find(old[index]);
            if (!stretch || (index >= pastLegs && !hasRoom(*stretch))) return true;
            const bool stays = index > 0 && old[index].first == old[index - 1].first;
            if (stays ? *stretch != Stretch(way.back().first, way.back().second + 1)
                      : !from(*stretch).board || (index > 0 && !to(way.back()).alight))
                return true;
            way.push_back(*stretch);
        }
        return !to(way.back()).alight || way == stretchesOf(journey);
    }

    const Situation& situation_;
    GeneralisedCost generalised_;
    const Assignment& usual_;
    Timetable before_;
    const Timetable& timetable_;
    IdVector<StationId, std::vector<Stretch>> departures_;
    std::map<std::size_t, Group> groups_;
    std::map<Stretch, Headcount> loads_;
    std::map<Stretch, Cost> known_;
    std::optional<std::size_t> turn_;
};

}  // namespace

std::string auditJourneys(const Situation& situation, const PriorityList& passengers, const Assignment& usual,
                          const Timetable& timetable, const Assignment& assignment) {
    Audit audit(situation, passengers, usual, timetable);
    std::vector<Headcount> missing;
    missing.reserve(usual.journeys.size());
    for (const Journey& journey : usual.journeys) missing.push_back(headcountOf(journey.passengers));
    for (const Journey& journey : assignment.journeys) {
        if (const std::string fault = audit.check(journey); !fault.empty())
            return "a journey of row " + std::to_string(journey.demandRow) + " " + fault;
        missing[*journey.usual] -= headcountOf(journey.passengers);
    }
    return std::ranges::count(missing, 0) == std::ssize(missing) ? "" : "passengers are lost";
}

}  // namespace turnback::test
