#include "engine/passengers/simulation/sweep.h"

#include <algorithm>
#include <cmath>

namespace turnback::detail {
namespace {

/// Shares out room in proportion to the sizes that ask for it, and never more than there is.
class Rationing {
public:
    Rationing(Headcount room, Headcount wanted)
        : room_(room), share_(wanted > room ? static_cast<double>(room) / static_cast<double>(wanted) : 1) {}

    Headcount grant(Headcount size) {
        // Splitting without end would take exponential time, so the smallest parties go whole or not at all.
        constexpr Headcount kLeastToSplit = kOnePassenger / 20;
        asked_ += size;
        const Headcount due = std::min<Headcount>(room_, std::llround(static_cast<double>(asked_) * share_)) - given_;
        const Headcount granted = due >= size ? size : size < kLeastToSplit ? 0 : due;
        given_ += granted;
        return granted;
    }

private:
    Headcount room_;
    double share_;
    Headcount asked_ = 0;
    Headcount given_ = 0;
};

Headcount sizeOf(const auto& parties) {
    Headcount size = 0;
    for (const auto& party : parties) size += party.size;
    return size;
}

}  // namespace

Sweep::Sweep(const Scenario& scenario, const Timetable& actual, const std::vector<std::optional<Prospect>>& prospects)
    : scenario_(scenario), actual_(actual), prospects_(prospects), vehicles_(actual.size()) {
    table_.load(scenario, actual);
    waiting_.resize(table_.legs.size());
    canBeBoarded_.resize(table_.legs.size());
    for (const Boarding& boarding : table_.boardings) canBeBoarded_[boarding.leg] = true;
    loads_.resize(table_.legs.size());
    refused_.resize(table_.legs.size());
}

void Sweep::liveThrough(Belief& belief) {
    belief_ = &belief;
    for (const Party& party : std::exchange(awaitingNews_, {})) wait(party, belief.from());
    for (Vehicle& vehicle : vehicles_) arrive(vehicle);
    for (std::uint32_t row = 0; row < prospects_.size(); ++row) {
        const auto& [origin, destination, time, passengers] = scenario_.demand[row];
        if (prospects_[row] && time >= belief.from() && time < belief.until())
            wait({row, headcountOf(passengers), origin, time}, time);
    }
    for (auto departure = std::ranges::lower_bound(table_.departures, belief.from(), {}, &LegTable::Departure::time);
         departure != table_.departures.end() && departure->time < belief.until(); ++departure) {
        depart(*departure);
    }
}

EarliestArrivalScan::Choice Sweep::bestBoarding(const Party& party, StationId station, Time from) const {
    const auto isOpen = [&](const Boarding& boarding) {
        const LegIndex leg = belief_->actualOf(boarding.leg);
        return boarding.departure >= belief_->until() || (leg != kNoLeg && canBeBoarded_[leg]);
    };
    return belief_->scan().bestBoarding(station, from, scenario_.demand[party.row].destination, isOpen);
}

bool Sweep::isInTime(const Party& party, Outlook outlook) const {
    return outlook.exists() && outlook.arrival() <= prospects_[party.row]->deadline;
}

void Sweep::wait(const Party& party, Time now) {
    follow(party, bestBoarding(party, party.station, std::max(party.ready, now)), now);
}

void Sweep::follow(const Party& party, const EarliestArrivalScan::Choice& choice, Time now) {
    if (!isInTime(party, choice.outlook)) return finish(party, now, false);
    const LegIndex leg = belief_->actualOf(choice.boarding.leg);
    (leg == kNoLeg ? awaitingNews_ : waiting_[leg]).push_back(party);
}

void Sweep::depart(const LegTable::Departure& departure) {
    const LegIndex leg = departure.leg;
    const std::uint32_t train = table_.legs[leg].train;
    const Headcount capacity = actual_[train]->capacityOn(leg - table_.trainStarts[train]) * kOnePassenger;
    Vehicle& vehicle = vehicles_[train];
    canBeBoarded_[leg] = false;
    if (sizeOf(vehicle.onBoard) > capacity) putOffExcess(vehicle, capacity, departure.time);

    const std::vector<Party> boarders = std::exchange(waiting_[leg], {});
    loads_[leg] = sizeOf(vehicle.onBoard);
    Rationing rationing(capacity - loads_[leg], sizeOf(boarders));
    for (Party party : boarders) {
        const Headcount granted = rationing.grant(party.size);
        if (granted > 0)
            vehicle.onBoard.push_back({party.row, granted, party.station, party.ready, leg, party.lastRide});
        loads_[leg] += granted;
        if ((party.size -= granted) == 0) continue;
        refuse(party, leg);
        wait(party, departure.time);
    }
    vehicle.lastLeg = leg;
    arrive(vehicle);
}

// Where a unit is uncoupled, even those on board have to share what room is left.
void Sweep::putOffExcess(Vehicle& vehicle, Headcount room, Time now) {
    Rationing rationing(room, sizeOf(vehicle.onBoard));
    for (Party& party : vehicle.onBoard) {
        Party rest = party;
        party.size = rationing.grant(party.size);
        if ((rest.size -= party.size) == 0) continue;
        alight(rest, vehicle.lastLeg);
        refuse(rest, vehicle.lastLeg + 1);
        table_.legs[vehicle.lastLeg].alight ? wait(rest, now) : finish(rest, now, false);
    }
    std::erase_if(vehicle.onBoard, [](const Party& party) { return party.size == 0; });
}

// Passengers decide on arrival whether to get off. If the train arrives after the next announcement, the decision is
// put off until that has been made.
void Sweep::arrive(Vehicle& vehicle) {
    if (vehicle.onBoard.empty() || table_.legs[vehicle.lastLeg].arrival >= belief_->until() ||
        belief_->believedOf(vehicle.lastLeg) == kNoLeg)
        return;
    std::size_t staying = 0;
    for (Party& party : vehicle.onBoard) {
        if (!getsOff(party, vehicle.lastLeg)) vehicle.onBoard[staying++] = party;
    }
    vehicle.onBoard.resize(staying);
}

bool Sweep::getsOff(Party& party, LegIndex leg) {
    EarliestArrivalScan& scan = belief_->scan();
    const LegIndex believed = belief_->believedOf(leg);
    const Leg& own = scan.table().legs[believed];
    const StationId destination = scenario_.demand[party.row].destination;
    const bool goesOn = own.staying != kUnreachable;
    const Time now = std::max(own.arrival, belief_->from());
    // A later plan may take back a stop that was announced.
    if ((!own.alight && goesOn) || (!table_.legs[leg].alight && table_.legs[leg].staying != kUnreachable)) return false;
    if (!own.alight || own.to == destination) {
        alight(party, leg);
        finish(party, own.alight ? own.arrival : now, own.alight);
        return true;
    }
    const Outlook staying = goesOn ? scan.onLeg(believed + 1, destination) : Outlook();
    if (staying == scan.onLeg(believed, destination) && isInTime(party, staying)) return false;
    const EarliestArrivalScan::Choice change =
        bestBoarding(party, own.to, std::max(now, own.arrival + scenario_.transferTimeAt(own.to)));
    if (staying <= change.outlook.afterAChange() && isInTime(party, staying)) return false;
    alight(party, leg);
    follow(party, change, now);
    return true;
}

void Sweep::refuse(Party& party, LegIndex leg) {
    refused_[leg] += party.size;
    history_.push_back({{leg, leg}, party.lastRide});
    party.lastRide = static_cast<std::uint32_t>(history_.size() - 1);
}

void Sweep::alight(Party& party, LegIndex leg) {
    history_.push_back({{party.boarded, leg + 1}, party.lastRide});
    party.lastRide = static_cast<std::uint32_t>(history_.size() - 1);
    party.station = table_.legs[leg].to;
    party.ready = table_.legs[leg].arrival + scenario_.transferTimeAt(party.station);
}

void Sweep::finish(const Party& party, Time time, bool hasArrived) {
    const Prospect& prospect = *prospects_[party.row];
    const double delay = inMinutes(prospect.delayIf(hasArrived ? time : prospect.deadline));
    Journey& journey = journeys_.emplace_back(Journey{party.row, passengersOf(party.size), delay, {}, delay});
    for (std::uint32_t ride = party.lastRide; ride != kNoRide; ride = history_[ride].before) {
        const Ride past = table_.rideOf(history_[ride].legs);
        if (past.boardCall == past.alightCall) {
            turnedAway_.push_back({journeys_.size() - 1, past.train, past.boardCall});
            // The history runs backwards, so the first refusal is the one that stays.
            journey.refusal = {past.train, past.boardCall, past.boardCall};
        } else {
            journey.rides.push_back(past);
        }
    }
    std::reverse(journey.rides.begin(), journey.rides.end());
    if (!hasArrived) journey.gaveUp = {party.station, time};
}

Assignment Sweep::flows() && {
    return {{}, std::move(journeys_), table_.byTrain(loads_), table_.byTrain(refused_)};
}

}  // namespace turnback::detail
