#include "engine/passengers/priority_list.h"

#include <algorithm>
#include <tuple>

#include "engine/model/random.h"
#include "engine/passengers/router.h"

namespace turnback {
namespace {

auto tripOrder(const Group& group) {
    return std::tuple(group.destination, group.origin, group.desiredDeparture, group.demandRow);
}

std::vector<Group> groupsByTrip(const Scenario& scenario) {
    std::vector<Group> groups;
    for (std::uint32_t index = 0; index < scenario.demand.size(); ++index) {
        const DemandRow& row = scenario.demand[index];
        const Headcount size = std::llround(row.passengers * kOnePassenger);
        if (size == 0 || row.origin == row.destination) continue;
        groups.push_back({row.origin, row.destination, row.desiredDeparture, Time(), kUnreachable - 1, index, size});
    }
    std::ranges::sort(groups, {}, tripOrder);
    return groups;
}

}  // namespace

PriorityList::PriorityList(const Scenario& scenario, std::uint64_t seed) {
    const Settings& settings = scenario.settings;
    const Time now = scenario.now();
    detail::Router router(scenario);
    router.load(scenario.plannedTimetable(), detail::Room::Unlimited);
    for (Group group : groupsByTrip(scenario)) {
        const detail::Offer usual = router.cheapest(group);
        if (usual.optsOut() && !settings.optOutMinutes) {
            unserved_ += passengersOf(group.size);
            continue;
        }
        group.earliestDeparture = usual.optsOut() ? now : std::min(now, router.departureOf(usual));
        group.optOutCost = settings.optOutMinutes ? costOfMinutes(*settings.optOutMinutes)
                               : std::min(usual.cost + costOfMinutes(settings.cutoffMinutes), kUnreachable - 1);
        byTrip_.push_back({group});
    }

    std::vector<std::uint32_t> order(byTrip_.size());
    for (std::uint32_t index = 0; index < order.size(); ++index) order[index] = index;
    Random(seed).shuffle(order);
    for (const std::uint32_t index : order) {
        byTrip_[index].rank = static_cast<std::uint32_t>(groups_.size());
        groups_.push_back(byTrip_[index].group);
    }
}

}  // namespace turnback
