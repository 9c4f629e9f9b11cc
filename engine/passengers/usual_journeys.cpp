#include "engine/passengers/usual_journeys.h"

#include <algorithm>

#include "engine/passengers/journey_record.h"
#include "engine/passengers/loader.h"

namespace turnback::detail {
namespace {

/// The most that any passenger of each demand row pays in normal service.
std::vector<Cost> normalCostsOf(const Scenario& scenario, const PriorityList& passengers) {
    Loader loader(scenario, passengers);
    loader.load(scenario.plannedTimetable());
    std::vector<Cost> costs(scenario.demand.size());
    for (const Loader::Share& share : loader.shares())
        costs[passengers.groups()[share.rank].demandRow] = share.offer.cost;
    return costs;
}

/// A later plan may take back a stop that only the plan in force makes.
bool isSureToStop(const Scenario& scenario, const Train& train, std::size_t call, Time now) {
    const std::optional<std::uint32_t> planned = train.calls[call].plannedCall;
    return train.calls[call].arrival < now ||
           (train.original && planned && scenario.trains[*train.original].calls[*planned].alight);
}

}  // namespace

UsualJourneys::UsualJourneys(const Scenario& scenario, const PriorityList& passengers, Outset outset)
    : scenario_(scenario), generalised_(scenario.settings), outset_(std::move(outset)) {
    if (outset_.journeys.empty()) {
        Loader loader(scenario, passengers);
        loader.load(outset_.timetable);
        takeFrom(loader);
    } else {
        takeGiven(passengers);
    }
    const bool isNormal = outset_.journeys.empty() && outset_.timetable == scenario.plannedTimetable();
    index(passengers, isNormal ? std::vector<Cost>() : normalCostsOf(scenario, passengers));
}

UsualJourneys::UsualJourneys(const Scenario& scenario, const Loader& loaded, Outset outset)
    : scenario_(scenario), generalised_(scenario.settings), outset_(std::move(outset)) {
    takeFrom(loaded);
    index(loaded.passengers(), {});
}

void UsualJourneys::takeFrom(const Loader& loaded) {
    table_ = loaded.table();
    entries_.reserve(loaded.shares().size());
    for (const Loader::Share& share : loaded.shares()) {
        const auto first = static_cast<std::uint32_t>(rides_.size());
        loaded.forEachRide(share.offer, [&](const LegRange& ride) { rides_.push_back(ride); });
        entries_.push_back({share.size, loaded.passengers().groups()[share.rank].demandRow, share.offer.cost, first,
                            static_cast<std::uint32_t>(rides_.size()) - first, share.refusal, share.offer.optsOut()});
    }
}

void UsualJourneys::takeGiven(const PriorityList& passengers) {
    table_.load(scenario_, outset_.timetable);
    std::vector<bool> isCarried(scenario_.demand.size());
    for (const Group& group : passengers.groups()) isCarried[group.demandRow] = true;
    for (const JourneyInForce& journey : outset_.journeys) {
        if (!isCarried[journey.demandRow] || headcountOf(journey.passengers) == 0) continue;
        entries_.push_back({.size = headcountOf(journey.passengers),
                            .demandRow = journey.demandRow,
                            .firstRide = static_cast<std::uint32_t>(rides_.size()),
                            .rideCount = static_cast<std::uint32_t>(journey.rides.size()),
                            .givesUp = journey.givesUp});
        for (const auto& [train, board, alight] : journey.rides)
            rides_.push_back({table_.trainStarts[train] + board, table_.trainStarts[train] + alight});
    }
}

void UsualJourneys::index(const PriorityList& passengers, std::span<const Cost> normalCosts) {
    for (const Train* train : outset_.timetable) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) departures_.push_back(train->calls[leg].departure);
    }
    std::vector<const Group*> groupOfRow(scenario_.demand.size());
    plannedCosts_.resize(scenario_.demand.size());
    for (const Group& group : passengers.groups()) {
        groupOfRow[group.demandRow] = &group;
        plannedCosts_[group.demandRow] = passengers.usualCostOf(group);
    }
    loads_.resize(departures_.size());
    std::vector<Group> groups;
    for (std::uint32_t number = 0; number < entries_.size(); ++number) {
        Entry& entry = entries_[number];
        const Group& group = *groupOfRow[entry.demandRow];
        if (!outset_.journeys.empty())
            entry.cost = entry.givesUp ? group.optOutCost : priceOf(group.desiredDeparture, ridesOf(entry));
        for (const LegRange& ride : ridesOf(entry)) {
            for (LegIndex leg = ride.first; leg < ride.end; ++leg) loads_[leg] += entry.size;
        }
        follow(number, group, normalCosts.empty() ? entry.cost : std::min(entry.cost, normalCosts[entry.demandRow]),
               groups);
    }
    groups_.emplace(GroupsInOrder{std::move(groups)});
    // First choices are found trip by trip, so the travellers are kept in that order.
    std::vector<Traveller> byTrip;
    byTrip.reserve(travellers_.size());
    for (const PriorityList::Ranked& ranked : groups_->byTrip()) {
        normalCosts_.push_back(byTrip.emplace_back(travellers_[ranked.rank]).normalCost);
        if (ranked.group.earliestDeparture == kUnderWay) underWay_.push_back(ranked.group);
    }
    travellers_ = std::move(byTrip);
}

// Finds how far the journey has come, and makes its passengers a traveller unless it is settled.
void UsualJourneys::follow(std::uint32_t number, const Group& group, Cost normalCost, std::vector<Group>& groups) {
    Entry& entry = entries_[number];
    const std::span<const LegRange> rides = ridesOf(entry);
    std::uint32_t ride = 0;
    while (ride + 1 < rides.size() && hasLeft(rides[ride + 1].first)) ++ride;
    Traveller traveller{
        .way = {.cost = entry.cost}, .normalCost = normalCost, .entry = number, .givesUp = entry.givesUp};
    Group rest{group.origin, group.destination, group.desiredDeparture, now(), group.optOutCost, 0, entry.size};
    if (!rides.empty())
        traveller.way = {entry.cost, 0, rides[ride], entry.firstRide + ride + 1, entry.rideCount - ride - 1};

    if (rides.empty() || !hasLeft(rides.front().first)) {
        entry.isSettled = rides.empty() && group.desiredDeparture < now() &&
                          generalised_.leavingLate(now() - group.desiredDeparture) > group.optOutCost;
    } else {
        LegIndex& last = traveller.way.firstRide.first;
        while (last + 1 < rides[ride].end && hasLeft(last + 1)) ++last;
        const Ride lastLeg = table_.rideOf({last, last + 1});
        const Train& train = *outset_.timetable[lastLeg.train];
        entry.isSettled = (!entry.givesUp && last + 1 == rides.back().end &&
                           isSureToStop(scenario_, train, lastLeg.alightCall, now())) ||
                          !mayGoOnFrom(train, lastLeg.boardCall, now(), table_.longestWait);
        traveller.costSoFar = entry.isSettled ? 0 : priceOf(group.desiredDeparture, rides, last);
        rest.origin = table_.legs[last].to;
        rest.earliestDeparture = kUnderWay;
    }
    if (entry.isSettled) return settled_.add(entry.givesUp ? Offer{entry.cost} : traveller.way, entry.size);
    travellers_.push_back(traveller);
    groups.push_back(rest);
}

Cost UsualJourneys::priceOf(Time desired, std::span<const LegRange> rides, LegIndex until) const {
    Cost cost = 0;
    const Leg* previous = nullptr;
    for (const LegRange& ride : rides) {
        const Time departure = departures_[ride.first];
        cost += previous != nullptr ? generalised_.changing(departure - previous->arrival)
                                    : generalised_.leaving(desired, departure);
        for (LegIndex leg = ride.first; leg < ride.end; ++leg) {
            if (leg == until) return cost;
            previous = &table_.legs[leg];
            cost += previous->moving + (leg + 1 < ride.end ? previous->staying : 0);
        }
    }
    return cost;
}

Assignment UsualJourneys::assignment() const {
    Assignment result{.loads = table_.byTrain(loads_)};
    CostSum sum;
    for (const Entry& entry : entries_) {
        sum.add({entry.cost, 0, entry.givesUp ? LegRange() : ridesOf(entry).front()}, entry.size);
        result.journeys.push_back(journeyOf(scenario_, table_,
                                            {entry.demandRow, entry.size, entry.cost, plannedCostOf(entry.demandRow),
                                             ridesOf(entry), entry.givesUp, entry.refusal}));
    }
    result.totals = sum.totals();
    countRefusals(result);
    return result;
}

}  // namespace turnback::detail
