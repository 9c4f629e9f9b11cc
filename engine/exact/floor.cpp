#include "engine/exact/floor.h"

#include <algorithm>

#include "engine/model/shortest_paths.h"
#include "engine/passengers/priority_list.h"
#include "engine/passengers/usual_journeys.h"

namespace turnback {
namespace {

/// Some fully blocked links, and a span of time throughout which they are all blocked. `end` is `Time::max()` if there
/// are none.
struct Closure {
    Time start;
    Time end = Time::max();
    IdVector<LinkId, bool> links;
};

Closure closureIn(const Situation& situation) {
    Closure closure{.links = IdVector<LinkId, bool>(situation.network().links().size())};
    for (const auto& [link, start, end, tracksLeft] : situation.scenario().disruptions) {
        if (tracksLeft > 0 || std::max(start, closure.start) >= std::min(end, closure.end)) continue;
        closure.start = std::max(start, closure.start);
        closure.end = std::min(end, closure.end);
        closure.links[link] = true;
    }
    return closure;
}

/// The least time, in minutes, in which any vehicle can cross each link. Only buses can cross the `closed` links.
IdVector<LinkId, double> leastRunningTimes(const Situation& situation, const IdVector<LinkId, bool>& closed) {
    const Network& network = situation.network();
    const Settings& settings = situation.settings();
    IdVector<LinkId, double> least;
    for (const LinkId link : network.links().ids()) {
        const double byRail = inMinutes(network[link].runningTime);
        least.add(std::min(closed[link] ? 1e9 : byRail, settings.buses > 0 ? byRail * settings.busTimeFactor : 1e9));
    }
    for (const Train& train : situation.scenario().trains) {
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            const LinkId link = situation.linkOf(train, leg);
            if (train.isBus() || !closed[link])
                least[link] =
                    std::min(least[link], inMinutes(train.calls[leg + 1].arrival - train.calls[leg].departure));
        }
    }
    const bool hasBuses = std::ranges::any_of(situation.scenario().trains, &Train::isBus);
    for (const LinkId link : least.ids()) {
        // A diverted bus of the timetable runs at the link's own time.
        if (hasBuses) least[link] = std::min(least[link], inMinutes(network[link].runningTime));
        // The rules let a leg be a second quicker than its least time.
        least[link] = std::max(0.0, least[link] - 1.0 / 60);
    }
    return least;
}

IdVector<StationId, double> minutesFrom(const Network& network, StationId origin,
                                        const IdVector<LinkId, double>& times) {
    const auto extend = [&](double minutes, const Network::Neighbour& next) { return minutes + times[next.link]; };
    return detail::shortestPathsFrom(network, origin, 1e9, extend).lengths;
}

/// Without usual journeys, the groups are those of the priority list.
double floorOf(const Situation& situation, Time until, const PriorityList& passengers,
               const detail::UsualJourneys* usual) {
    const Network& network = situation.network();
    const GeneralisedCost generalised(situation.settings());
    const Closure closure = closureIn(situation);
    const IdVector<LinkId, double> open = leastRunningTimes(situation, IdVector<LinkId, bool>(network.links().size()));
    const IdVector<LinkId, double> round = leastRunningTimes(situation, closure.links);
    const Time from = situation.inForce().trains.empty() ? situation.now() : Time();
    std::optional<StationId> destination;
    IdVector<StationId, double> direct;
    IdVector<StationId, double> diverted;
    double total = usual != nullptr ? usual->settledCosts().totals().cost : 0;
    for (const PriorityList::Ranked& ranked : (usual != nullptr ? usual->travellers() : passengers).byTrip()) {
        const Group& group = ranked.group;
        if (std::exchange(destination, group.destination) != group.destination) {
            direct = minutesFrom(network, group.destination, open);
            diverted = minutesFrom(network, group.destination, round);
        }
        if (group.earliestDeparture == detail::kUnderWay) {
            const auto& traveller = usual->travellerOf(group);
            const Cost soFar = traveller.costSoFar + usual->table().legs[traveller.way.firstRide.first].moving;
            total += passengersOf(group.size) *
                     std::min(minutesOfCost(soFar) + direct[group.origin], minutesOfCost(group.optOutCost));
            continue;
        }
        const Cost planned = usual != nullptr
                                 ? usual->plannedCostOf(usual->entries()[usual->travellerOf(group).entry].demandRow)
                                 : passengers.usualCostOf(group);
        const auto early = [&](Time by) {
            return minutesOfCost(generalised.leavingEarly(std::max(Seconds(0), group.desiredDeparture - by)));
        };
        const auto late = [&](Time at) {
            return minutesOfCost(generalised.leastFor(std::max(Seconds(0), at - group.desiredDeparture)));
        };
        // The group either goes round the closed links, or crosses them after they reopen or before they close.
        double least = diverted[group.origin];
        if (closure.end < Time::max()) {
            least = std::min(least, std::max(direct[group.origin], late(closure.end)));
            if (group.earliestDeparture < closure.start)
                least = std::min(least, direct[group.origin] + early(closure.start));
        }
        // To beat its best planned journey, the group must ride a leg that the plan has changed, and such a leg leaves
        // between `from` and `until`.
        const double changed =
            group.earliestDeparture > until ? 1e9 : std::max(direct[group.origin] + early(until), late(from));
        least = std::max(least, std::min(changed, minutesOfCost(planned)));
        total += passengersOf(group.size) * std::min(least, minutesOfCost(group.optOutCost));
    }
    return total;
}

}  // namespace

double passengerCostFloor(const Situation& situation, Time until) {
    return floorOf(situation, until, PriorityList(situation.scenario(), 1, PriorityRule::Random), nullptr);
}

double passengerCostFloorForSeed(const Situation& situation, Time until, std::uint64_t seed) {
    const std::optional<detail::Outset> outset = detail::outsetOf(situation);
    if (!outset) return passengerCostFloor(situation, until);
    const PriorityList passengers(situation.scenario(), seed);
    const detail::UsualJourneys usual(situation.scenario(), passengers, *outset);
    return floorOf(situation, until, passengers, &usual);
}

Time lastChangeIn(const Situation& situation, const std::vector<const Plan*>& plans) {
    Time last = situation.allClear() + situation.settings().maxDelay;
    for (const Plan* plan : plans) {
        for (const Train& train : plan->trains) {
            if (train.legCount() > 0) last = std::max(last, train.calls[train.legCount() - 1].departure);
        }
    }
    return last;
}

}  // namespace turnback
