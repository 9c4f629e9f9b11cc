#include "engine/passengers/priority_list.h"

#include <algorithm>
#include <tuple>

#include "engine/model/random.h"
#include "engine/passengers/router.h"

namespace turnback {
namespace {

using Ranked = PriorityList::Ranked;

/// Ranks the groups as they stand, and counts each trip's.
void number(std::vector<Ranked>& groups) {
    for (std::size_t index = groups.size(); index-- > 0;) {
        const auto tripAt = [&](std::size_t at) {
            return std::pair(groups[at].group.origin, groups[at].group.destination);
        };
        const bool goesOn = index + 1 < groups.size() && tripAt(index + 1) == tripAt(index);
        groups[index].rank = static_cast<std::uint32_t>(index);
        groups[index].groupsLeftOnTrip = goesOn ? groups[index + 1].groupsLeftOnTrip + 1 : 1;
    }
}

std::vector<Ranked> groupsByTrip(const Scenario& scenario) {
    std::vector<Ranked> groups;
    for (std::uint32_t index = 0; index < scenario.demand.size(); ++index) {
        const DemandRow& row = scenario.demand[index];
        const Headcount size = std::llround(row.passengers * kOnePassenger);
        if (size == 0 || row.origin == row.destination) continue;
        groups.push_back({{row.origin, row.destination, row.desiredDeparture, Time(), kUnreachable - 1, index, size}});
    }
    std::ranges::sort(groups, {}, [](const Ranked& ranked) {
        const Group& group = ranked.group;
        return std::tuple(group.destination, group.origin, group.desiredDeparture, group.demandRow);
    });
    number(groups);
    return groups;
}

}  // namespace

PriorityList::PriorityList(const Scenario& scenario, std::uint64_t seed) {
    const Settings& settings = scenario.settings;
    const Time now = scenario.now();
    const std::vector<Ranked> all = groupsByTrip(scenario);
    std::vector<detail::Offer> usualJourneys(all.size());
    detail::Router router(scenario);
    router.load(scenario.plannedTimetable(), detail::Room::Unlimited);
    router.offerToAll(all, usualJourneys);

    for (const Ranked& ranked : all) {
        Group group = ranked.group;
        const detail::Offer& usual = usualJourneys[ranked.rank];
        if (usual.optsOut() && !settings.optOutMinutes) {
            unserved_ += passengersOf(group.size);
            continue;
        }
        group.earliestDeparture = usual.optsOut() ? now : std::min(now, router.departureOf(usual));
        group.optOutCost = settings.optOutMinutes
                               ? costOfMinutes(*settings.optOutMinutes)
                               : std::min(usual.cost + costOfMinutes(settings.cutoffMinutes), kUnreachable - 1);
        byTrip_.push_back({group});
    }
    number(byTrip_);

    std::vector<std::uint32_t> order(byTrip_.size());
    for (std::uint32_t index = 0; index < order.size(); ++index) order[index] = index;
    Random(seed).shuffle(order);
    for (const std::uint32_t index : order) {
        byTrip_[index].rank = static_cast<std::uint32_t>(groups_.size());
        groups_.push_back(byTrip_[index].group);
    }
}

}  // namespace turnback
