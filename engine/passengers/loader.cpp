#include "engine/passengers/loader.h"

#include <algorithm>

#include "engine/passengers/journey_record.h"

namespace turnback::detail {

// Calls `record` each time that a group has tried an offer, with the group, the offer, how many boarded, and how many
// are still waiting.
template <class Record>
PassengerTotals Loader::run(const Timetable& timetable, std::span<const Discomfort> discomfort, Record record) {
    router_.load(timetable, Room::AsTimetabled, discomfort);
    // On empty trains the priority order does not matter. So first choices are found for one origin and destination at
    // a time, where successive groups often share a journey.
    firstChoices_.resize(passengers_.groups().size());
    router_.offerToAll(passengers_.byTrip(), firstChoices_);
    router_.keepPlaces();

    CostSum sum = router_.settledCosts();
    const Offer* firstChoice = firstChoices_.data();
    for (const Group& group : passengers_.groups()) {
        if (group.earliestDeparture == kUnderWay) router_.releasePlaces(group);
        // No journey is cheaper than on empty trains, so a first choice that has room is still the cheapest.
        Offer offer = *firstChoice++;
        for (Headcount waiting = group.size;; offer = router_.offerAgain(group, offer)) {
            const Headcount gone = router_.board(offer, waiting);
            sum.add(offer, gone, router_.normalCostOf(group));
            waiting -= gone;
            record(group, offer, gone, waiting);
            if (waiting == 0) break;
        }
    }
    sum_ = sum;
    return sum.totals();
}

PassengerTotals Loader::loadQuickly(const Timetable& timetable) {
    return run(timetable, {}, [](const Group&, const Offer&, Headcount, Headcount) {});
}

PassengerTotals Loader::load(const Timetable& timetable, std::span<const Discomfort> discomfort) {
    shares_.clear();
    const Group* previous = nullptr;
    RefusedLegs refusal;
    return run(timetable, discomfort, [&](const Group& group, const Offer& offer, Headcount gone, Headcount left) {
        const bool isFirstChoice = std::exchange(previous, &group) != &group;
        if (gone > 0)
            shares_.push_back({static_cast<std::uint32_t>(&group - passengers_.groups().data()), gone, offer,
                               isFirstChoice ? RefusedLegs() : refusal});
        if (isFirstChoice && left > 0) refusal = refusalOf(offer);
    });
}

RefusedLegs Loader::refusalOf(const Offer& offer) {
    RefusedLegs refusal;
    forEachRide(offer, [&](const LegRange& ride) {
        for (LegIndex leg = ride.first; leg < ride.end && refusal.full == kNoLeg; ++leg) {
            // Those who are on board already are put off where the train is full.
            if (router_.roomOn(leg) == 0) refusal = {table().legs[ride.first].board ? ride.first : leg, leg};
        }
    });
    return refusal;
}

std::vector<double> Loader::loadsOf(const Timetable& timetable, std::size_t train) const {
    return router_.loadsOf(*timetable[train], train);
}

Assignment Loader::assignment(const Timetable& timetable) const {
    Assignment result{.totals = sum_.totals()};
    if (usual_ != nullptr) addResumedJourneys(result.journeys);
    std::vector<LegRange> rides;
    for (const Share& share : usual_ == nullptr ? shares() : std::span<const Share>()) {
        const Group& group = passengers_.groups()[share.rank];
        rides.clear();
        forEachRide(share.offer, [&](const LegRange& ride) { rides.push_back(ride); });
        result.journeys.push_back(
            journeyOf(scenario_, table(),
                      {group.demandRow, share.size, share.offer.cost, passengers_.usualCostOf(group), rides,
                       share.offer.optsOut(), share.refusal}));
    }
    for (std::size_t train = 0; train < timetable.size(); ++train) result.loads.push_back(loadsOf(timetable, train));
    countRefusals(result);
    return result;
}

void Loader::addResumedJourneys(std::vector<Journey>& journeys) const {
    const auto entryOf = [&](const Share* share) {
        return usual_->travellerOf(passengers_.groups()[share->rank]).entry;
    };
    std::vector<const Share*> shares;
    for (const Share& share : shares_) shares.push_back(&share);
    // On-board priority changes the order, but journeys are listed in that of the usual ones.
    if (!std::ranges::is_sorted(shares, {}, entryOf)) std::ranges::stable_sort(shares, {}, entryOf);
    auto next = shares.begin();
    journeys.reserve(usual_->entries().size());
    for (std::uint32_t number = 0; number < usual_->entries().size(); ++number) {
        const UsualJourneys::Entry& entry = usual_->entries()[number];
        if (entry.isSettled) journeys.emplace_back(resumedJourney(entry, nullptr)).usual = number;
        for (; next != shares.end() && entryOf(*next) == number; ++next)
            journeys.emplace_back(resumedJourney(entry, *next)).usual = number;
    }
}

Journey Loader::resumedJourney(const UsualJourneys::Entry& entry, const Share* share) const {
    std::vector<LegRange> rides;
    for (LegRange ride : usual_->ridesOf(entry)) {
        while (ride.end > ride.first && !usual_->hasLeft(ride.end - 1)) --ride.end;
        if (ride.end > ride.first)
            rides.push_back({router_.presentLegOf(ride.first), router_.presentLegOf(ride.end - 1) + 1});
    }
    JourneyRecord record{entry.demandRow, entry.size, entry.cost, usual_->plannedCostOf(entry.demandRow), {},
                         entry.givesUp};
    if (share != nullptr) {
        bool goesOn = !rides.empty();
        forEachRide(share->offer, [&](const LegRange& ride) {
            std::exchange(goesOn, false) ? void(rides.back().end = ride.end) : rides.push_back(ride);
        });
        record = {entry.demandRow,        share->size,   share->offer.cost, record.plannedCost, {},
                  share->offer.optsOut(), share->refusal};
    }
    // Someone who was refused before `now` is not counted a second time.
    if (const auto [boarding, full] = entry.refusal; boarding != kNoLeg && usual_->hasLeft(boarding)) {
        const LegIndex first = router_.presentLegOf(boarding);
        const bool stillRuns = router_.presentLegOf(full) == first + (full - boarding) &&
                               router_.trainOf(router_.presentLegOf(full)) == router_.trainOf(first);
        record.refusal = {first, stillRuns ? router_.presentLegOf(full) : first};
    }
    record.rides = rides;
    return journeyOf(scenario_, table(), record);
}

}  // namespace turnback::detail
