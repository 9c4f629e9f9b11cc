#include "engine/passengers/assignment.h"

#include "engine/passengers/router.h"

namespace turnback {

using detail::Offer;

class Assigner::Workspace {
public:
    Workspace(const Scenario& scenario, const PriorityList& passengers) : passengers_(passengers), router_(scenario) {}

    /// Tells `record` of each journey as it is settled.
    template <class Record>
    PassengerTotals run(const Timetable& timetable, Record record) {
        router_.load(timetable, detail::Room::AsTimetabled);
        // On empty trains order does not matter, so first choices are found trip by trip, where they repeat.
        firstChoices_.resize(passengers_.groups().size());
        router_.offerToAll(passengers_.byTrip(), firstChoices_);

        double cost = 0;
        Headcount optOuts = 0;
        const Offer* firstChoice = firstChoices_.data();
        for (const Group& group : passengers_.groups()) {
            // Other journeys only get worse, so a first choice that still has room is still the cheapest.
            Offer offer = *firstChoice++;
            for (Headcount waiting = group.size;; offer = router_.offerAgain(group, offer)) {
                const Headcount gone = router_.board(offer, waiting);
                cost += static_cast<double>(gone) * offer.cost;
                optOuts += offer.optsOut() ? gone : 0;
                if (gone > 0) record(group, offer, gone);
                if ((waiting -= gone) == 0) break;
            }
        }
        return {cost / (static_cast<double>(kOnePassenger) * kCostPerMinute), passengersOf(optOuts)};
    }

    [[nodiscard]] std::vector<Ride> ridesOf(const Offer& offer) const {
        std::vector<Ride> rides;
        const auto add = [&](const detail::LegRange& range) {
            const std::size_t train = router_.table().legs[range.first].train;
            const std::size_t start = router_.table().trainStarts[train];
            rides.push_back({train, range.first - start, range.end - start});
        };
        if (!offer.optsOut()) add(offer.firstRide);
        std::ranges::for_each(router_.laterRidesOf(offer), add);
        return rides;
    }

    [[nodiscard]] Headcount roomOn(std::size_t train, std::size_t leg) const {
        return router_.roomOn(router_.table().trainStarts[train] + static_cast<detail::LegIndex>(leg));
    }

private:
    const PriorityList& passengers_;
    detail::Router router_;
    std::vector<Offer> firstChoices_;
};

Assigner::Assigner(const Scenario& scenario, const PriorityList& passengers)
    : workspace_(std::make_unique<Workspace>(scenario, passengers)) {}
Assigner::Assigner(Assigner&& other) noexcept = default;
Assigner& Assigner::operator=(Assigner&& other) noexcept = default;
Assigner::~Assigner() = default;

Assignment Assigner::assign(const Timetable& timetable) {
    Assignment result;
    result.totals = workspace_->run(timetable, [&](const Group& group, const Offer& offer, Headcount count) {
        result.journeys.push_back(
            {group.demandRow, passengersOf(count), minutesOfCost(offer.cost), workspace_->ridesOf(offer)});
    });
    for (std::size_t train = 0; train < timetable.size(); ++train) result.loads.push_back(loadsOf(timetable, train));
    return result;
}

PassengerTotals Assigner::totals(const Timetable& timetable) {
    return workspace_->run(timetable, [](const Group&, const Offer&, Headcount) {});
}

std::vector<double> Assigner::loadsOf(const Timetable& timetable, std::size_t train) const {
    std::vector<double> loads;
    for (std::size_t leg = 0; leg < timetable[train]->legCount(); ++leg) {
        loads.push_back(
            passengersOf(timetable[train]->capacityOn(leg) * kOnePassenger - workspace_->roomOn(train, leg)));
    }
    return loads;
}

}  // namespace turnback
