#include "engine/passengers/priority_list.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "engine/base/random.h"
#include "engine/passengers/importance.h"
#include "engine/passengers/regret.h"
#include "engine/passengers/router.h"

namespace turnback {
namespace {

using Ranked = PriorityList::Ranked;

/// Sets each group's `rank` to its present position, and fills in `groupsLeftOnTrip`.
void number(std::vector<Ranked>& groups) {
    for (std::size_t index = groups.size(); index-- > 0;) {
        const auto tripAt = [&](std::size_t at) {
            const Group& group = groups[at].group;
            return std::tuple(group.origin, group.destination, group.earliestDeparture == detail::kUnderWay);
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
        const Headcount size = headcountOf(row.passengers);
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

/// Each group's importance in minutes (Binder 2017, table 4.2), for the rules that do not depend on its second choice.
std::vector<double> plainImportance(const PriorityList& list, PriorityRule rule) {
    std::vector<double> importance;
    for (const Ranked& ranked : list.byTrip()) {
        const double cost = minutesOfCost(list.usualCostOf(ranked.group));
        const double time = inMinutes(ranked.group.desiredDeparture.time_since_epoch());
        importance.push_back(rule == PriorityRule::Departure ? -time : rule == PriorityRule::Shortest ? -cost : cost);
    }
    return importance;
}

/// The importance of each passenger, or of an even sample where they are very few or very many.
std::vector<double> perPassenger(std::span<const Ranked> groups, std::span<const double> importance) {
    Headcount total = 0;
    for (const Ranked& ranked : groups) total += ranked.group.size;
    const Headcount step = std::max<Headcount>(1, total / std::clamp<Headcount>(total / kOnePassenger, 1'000, 20'000));
    std::vector<double> sample;
    Headcount left = 0;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        for (left += groups[index].group.size; left >= step; left -= step) sample.push_back(importance[index]);
    }
    return sample;
}

}  // namespace

PriorityList::PriorityList(const Scenario& scenario, std::uint64_t seed)
    : PriorityList(scenario, seed, scenario.settings.priorityRule) {}

PriorityList::PriorityList(const Scenario& scenario, std::uint64_t seed, PriorityRule rule)
    : usualCosts_(scenario.demand.size()) {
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
        if (settings.foresight)
            group.earliestDeparture = usual.optsOut() ? now : std::min(now, router.departureOf(usual.firstRide.first));
        group.optOutCost = settings.optOutMinutes
                               ? costOfMinutes(*settings.optOutMinutes)
                               : std::min(usual.cost + costOfMinutes(settings.cutoffMinutes), kUnreachable - 1);
        usualCosts_[group.demandRow] = std::min(usual.cost, group.optOutCost);
        byTrip_.push_back({group});
    }
    listTrips();

    if (rule != PriorityRule::Random) {
        importance_ = rule == PriorityRule::MostToLose
                          ? detail::regretsOf(byTrip_, router.table(), GeneralisedCost(settings))
                          : plainImportance(*this, rule);
        noiseScale_ = detail::calibrateScale(perPassenger(byTrip_, importance_), settings.priorityCorrelation);
    }
    draw(seed);
}

PriorityList::PriorityList(detail::GroupsInOrder groups) {
    for (const Group& group : groups.groups) byTrip_.push_back({group, static_cast<std::uint32_t>(byTrip_.size())});
    std::ranges::sort(byTrip_, {}, [](const Ranked& ranked) {
        const Group& group = ranked.group;
        return std::tuple(group.destination, group.origin, group.earliestDeparture, group.desiredDeparture,
                          ranked.rank);
    });
    std::vector<std::uint32_t> order(byTrip_.size());
    for (std::uint32_t index = 0; index < byTrip_.size(); ++index)
        order[byTrip_[index].rank] = byTrip_[index].group.demandRow = index;
    listTrips();
    arrange(std::move(order));
}

void PriorityList::listTrips() {
    number(byTrip_);
    for (std::uint32_t first = 0; first < byTrip_.size(); first += trips_.back().groups)
        trips_.push_back(
            {byTrip_[first].group.origin, byTrip_[first].group.destination, first, byTrip_[first].groupsLeftOnTrip});
}

void PriorityList::draw(std::uint64_t seed) {
    Random random(seed);
    if (!importance_.empty()) return arrange(detail::orderWithNoise(importance_, noiseScale_, random));
    std::vector<std::uint32_t> order(byTrip_.size());
    std::iota(order.begin(), order.end(), 0U);
    random.shuffle(order);
    arrange(std::move(order));
}

void PriorityList::reorder(std::span<const std::uint32_t> ranks) {
    std::vector<std::uint32_t> order(ranks.size());
    std::ranges::transform(ranks, order.begin(), [&](std::uint32_t rank) { return order_[rank]; });
    arrange(std::move(order));
}

void PriorityList::arrange(std::vector<std::uint32_t> order) {
    order_ = std::move(order);
    ++revision_;
    groups_.clear();
    for (const std::uint32_t index : order_) {
        byTrip_[index].rank = static_cast<std::uint32_t>(groups_.size());
        groups_.push_back(byTrip_[index].group);
    }
}

}  // namespace turnback
