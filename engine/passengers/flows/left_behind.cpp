#include "engine/passengers/flows/left_behind.h"

#include <algorithm>
#include <map>

#include "engine/passengers/flows/train_flows.h"

namespace turnback::detail {
namespace {

/// The train that passengers wanted, and the call at which they would have boarded it.
struct Wish {
    const Train* train = nullptr;
    std::size_t call = 0;
    std::optional<StationId> fullFrom;
};

std::optional<Wish> unmetWishOf(const Flows& flows, const Journey& journey) {
    if (const std::optional<Journey::Refusal>& refusal = journey.refusal) {
        const Train* train = flows.timetable[refusal->train];
        return Wish{train, refusal->call, train->calls[refusal->fullLeg].station};
    }
    if (!flows.usual || !journey.usual) return std::nullopt;
    const Journey& usual = flows.usual->assignment.journeys[*journey.usual];
    if (journey.cost <= usual.cost) return std::nullopt;
    for (const Ride& ride : usual.rides) {
        const Train* train = flows.usual->timetable[ride.train];
        const auto isOnIt = [&](const Ride& own) { return areOneTrain(*train, *flows.timetable[own.train]); };
        if (std::ranges::none_of(journey.rides, isOnIt)) return Wish{train, ride.boardCall};
    }
    if (!journey.gaveUp || journey.rides.empty()) return std::nullopt;
    return Wish{flows.timetable[journey.rides.back().train], journey.rides.back().alightCall};
}

/// The ride that began where the wanted one would have, or else the first on another train.
const Train* trainTakenInstead(const Flows& flows, const Journey& journey, const Wish& wish) {
    const Train* first = nullptr;
    for (const Ride& ride : journey.rides) {
        const Train* train = flows.timetable[ride.train];
        if (areOneTrain(*train, *wish.train)) continue;
        if (train->calls[ride.boardCall].station == wish.train->calls[wish.call].station) return train;
        first = first != nullptr ? first : train;
    }
    return first != nullptr ? first : flows.timetable[journey.rides.front().train];
}

}  // namespace

std::vector<LeftBehind> leftBehindIn(const Scenario& scenario, const Flows& flows) {
    using Key = std::tuple<std::string_view, StationId, std::optional<StationId>, OdPair, std::string_view>;
    std::map<Key, LeftBehind> groups;
    for (const Journey& journey : flows.assignment.journeys) {
        const std::optional<Wish> wish = unmetWishOf(flows, journey);
        if (!wish) continue;
        const DemandRow& row = scenario.demand[journey.demandRow];
        const LeftBehind one{wish->train,
                             wish->train->calls[wish->call].station,
                             wish->fullFrom,
                             {row.origin, row.destination},
                             journey.gaveUp ? nullptr : trainTakenInstead(flows, journey, *wish)};
        const Key key(one.train->name, one.station, one.fullFrom, one.pair,
                      one.instead != nullptr ? std::string_view(one.instead->name) : std::string_view());
        LeftBehind& group = groups.try_emplace(key, one).first->second;
        group.passengers += journey.passengers;
        group.delay += journey.passengers * journey.delay;
    }
    std::vector<LeftBehind> list;
    list.reserve(groups.size());
    for (const auto& [key, group] : groups) list.emplace_back(group).delay /= group.passengers;
    std::ranges::stable_sort(list, {}, [](const LeftBehind& left) {
        return std::pair(std::string_view(left.train->name), -left.passengers);
    });
    return list;
}

}  // namespace turnback::detail
