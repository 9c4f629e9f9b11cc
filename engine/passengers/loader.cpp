#include "engine/passengers/loader.h"

#include <algorithm>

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

    CostSum sum;
    const Offer* firstChoice = firstChoices_.data();
    for (const Group& group : passengers_.groups()) {
        // Other journeys only get worse, so a first choice that still has room is still the cheapest.
        Offer offer = *firstChoice++;
        for (Headcount waiting = group.size;; offer = router_.offerAgain(group, offer)) {
            const Headcount gone = router_.board(offer, waiting);
            sum.add(offer, gone);
            waiting -= gone;
            record(group, offer, gone, waiting);
            if (waiting == 0) break;
        }
    }
    return totals_ = sum.totals();
}

PassengerTotals Loader::loadQuickly(const Timetable& timetable) {
    return run(timetable, {}, [](const Group&, const Offer&, Headcount, Headcount) {});
}

PassengerTotals Loader::load(const Timetable& timetable, std::span<const Discomfort> discomfort) {
    std::size_t legs = 0;
    for (const Train* train : timetable) legs += train->legCount();
    refused_.assign(legs, 0);
    shares_.clear();
    const Group* previous = nullptr;
    return run(timetable, discomfort, [&](const Group& group, const Offer& offer, Headcount gone, Headcount left) {
        if (gone > 0)
            shares_.push_back({static_cast<std::uint32_t>(&group - passengers_.groups().data()), gone, offer});
        if (std::exchange(previous, &group) != &group && left > 0) noteRefusal(offer, left);
    });
}

void Loader::noteRefusal(const Offer& offer, Headcount refused) {
    forEachRide(offer, [&](const LegRange& ride) {
        for (LegIndex leg = ride.first; leg < ride.end; ++leg) {
            if (router_.roomOn(leg) == 0) refused_[ride.first] += std::exchange(refused, 0);
        }
    });
}

std::vector<double> Loader::loadsOf(const Timetable& timetable, std::size_t train) const {
    return router_.loadsOf(*timetable[train], train);
}

Assignment Loader::assignment(const Timetable& timetable) const {
    Assignment result{.totals = totals_, .refused = table().byTrain(refused_)};
    result.journeys.reserve(shares_.size());
    for (const auto& [rank, size, offer] : shares_) {
        const Group& group = passengers_.groups()[rank];
        Journey& journey =
            result.journeys.emplace_back(Journey{group.demandRow, passengersOf(size), minutesOfCost(offer.cost)});
        forEachRide(offer, [&](const LegRange& ride) { journey.rides.push_back(table().rideOf(ride)); });
        journey.delay = minutesOfCost(offer.cost - passengers_.usualCostOf(group));
        if (offer.optsOut()) journey.gaveUp = {group.origin, group.desiredDeparture};
    }
    for (std::size_t train = 0; train < timetable.size(); ++train) result.loads.push_back(loadsOf(timetable, train));
    return result;
}

}  // namespace turnback::detail
