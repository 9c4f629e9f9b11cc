#include "engine/passengers/leg_table.h"

#include <array>
#include <numeric>

namespace turnback::detail {

void LegTable::describe(const Train& train, std::uint32_t slot, const GeneralisedCost& generalised,
                        std::vector<Departure>& list) {
    const LegIndex first = trainStarts[slot];
    bool loops = false;
    ++described_;
    for (const Call& call : train.calls)
        loops |= std::exchange(lastCaller_[call.station.index()], described_) == described_;
    for (LegIndex leg = 0; leg < train.legCount(); ++leg) {
        const Call& from = train.calls[leg];
        const Call& to = train.calls[leg + 1];
        const Seconds dwell = to.departure - to.arrival;
        const bool hasLeft = from.departure < now;
        const bool isListed = mayGoOnFrom(train, leg, now, longestWait);
        if (isListed)
            list.push_back({from.departure, first + leg, from.station, from.board && !hasLeft ? 0 : kNoBoarding});
        const bool goesOn = leg + 1 < train.legCount() && to.departure >= now;
        legs[first + leg] = {GeneralisedCost::moving(to.arrival - from.departure),
                             goesOn ? generalised.standing(dwell) : kUnreachable,
                             to.arrival,
                             to.station,
                             0,
                             0,
                             slot,
                             to.alight && isListed,
                             hasLeft || train.capacityOn(leg) > 0,
                             loops || generalised.changing(dwell) < generalised.standing(dwell),
                             from.board && !hasLeft};
    }
}

void LegTable::findChanges(Leg& leg) const {
    if (!leg.alight) return;
    leg.firstChange = boardingFrom(leg.to, leg.arrival + transferTimes[leg.to.index()]);
    leg.endChange = std::max(leg.firstChange, boardingFrom(leg.to, leg.arrival + longestWait + Seconds(1)));
}

void LegTable::load(const Scenario& scenario, const Timetable& timetable) {
    std::vector<Seconds> times;
    for (const StationId station : scenario.network.stations().ids()) times.push_back(scenario.transferTimeAt(station));
    load(scenario.settings, std::move(times), timetable);
}

void LegTable::load(const Settings& settings, std::vector<Seconds> stationTransferTimes, const Timetable& timetable) {
    const GeneralisedCost generalised(settings);
    transferTimes = std::move(stationTransferTimes);
    lastCaller_.resize(transferTimes.size());
    arrivals.clear();
    longestWait = settings.maxTransfer;
    trainStarts.assign(1, 0);
    for (const Train* train : timetable)
        trainStarts.push_back(trainStarts.back() + static_cast<LegIndex>(train->legCount()));
    legs.resize(trainStarts.back());
    departures.clear();
    for (std::uint32_t slot = 0; slot < timetable.size(); ++slot)
        describe(*timetable[slot], slot, generalised, departures);
    sortDepartures();
    listBoardings(transferTimes.size());
    for (Leg& leg : legs) findChanges(leg);
}

LegTable::Change LegTable::revise(const Scenario& scenario, const TimetableChange& trains,
                                  std::span<const std::uint32_t> positions) {
    const GeneralisedCost generalised(scenario.settings);
    Change change{.isNew = std::vector<std::uint8_t>(positions.size())};
    std::vector<Departure>& added = change.added;
    for (const auto& [slot, train] : trains.added) {
        if (slot + 1 == trainStarts.size())
            trainStarts.push_back(trainStarts.back() + static_cast<LegIndex>(train->legCount()));
        legs.resize(trainStarts.back());
        describe(*train, slot, generalised, added);
        change.isNew[slot] = 1;
    }
    std::vector<std::uint8_t> isGone(legs.size());
    for (const std::uint32_t slot : trains.removed)
        std::fill(isGone.begin() + trainStarts[slot], isGone.begin() + trainStarts[slot + 1], 1);

    const auto leavesFirst = [&](const Departure& a, const Departure& b) {
        return a.time != b.time ? a.time < b.time : positions[legs[a.leg].train] < positions[legs[b.leg].train];
    };
    std::ranges::sort(added, leavesFirst);
    scratch_.clear();
    auto next = added.begin();
    for (const Departure& departure : departures) {
        if (isGone[departure.leg] != 0) {
            change.gone.push_back(departure);
            continue;
        }
        for (; next != added.end() && leavesFirst(*next, departure); ++next) scratch_.push_back(*next);
        scratch_.push_back(departure);
    }
    scratch_.insert(scratch_.end(), next, added.end());
    departures.swap(scratch_);

    placeOfLeg.resize(legs.size());
    for (std::uint32_t place = 0; place < departures.size(); ++place) placeOfLeg[departures[place].leg] = place;
    reviseArrivals(change);
    renumberChanges(change);
    return change;
}

void LegTable::reviseArrivals(const Change& change) {
    const bool isFirst = arrivals.empty();
    arrivals.resize(transferTimes.size());
    for (const Departure& departure : isFirst ? std::span<const Departure>() : change.gone) {
        const Leg& leg = legs[departure.leg];
        std::vector<Arrival>& there = arrivals[leg.to.index()];
        if (leg.alight) there.erase(std::ranges::lower_bound(there, Arrival{leg.arrival, departure.leg}));
    }
    for (const Departure& departure : isFirst ? departures : change.added) {
        const Leg& leg = legs[departure.leg];
        std::vector<Arrival>& there = arrivals[leg.to.index()];
        const Arrival arrival{leg.arrival, departure.leg};
        if (leg.alight) there.insert(std::ranges::lower_bound(there, arrival), arrival);
    }
}

// Updates each leg's range of changes after the boardings have been renumbered. A range that lies wholly before or
// after the changed departures at its station only shifts, by as much as the start or the end of that station's
// boardings did. The other ranges are searched for again.
void LegTable::renumberChanges(const Change& change) {
    std::vector<std::pair<Time, Time>> changedAt(transferTimes.size(), {Time::max(), Time::min()});
    for (const std::span<const Departure> changed : {std::span(change.added), std::span(change.gone)}) {
        for (const Departure& departure : changed) {
            auto& [from, until] = changedAt[departure.station.index()];
            from = std::min(from, departure.time);
            until = std::max(until, departure.time);
        }
    }
    std::vector<BoardingIndex> moves = stationStarts;
    listBoardings(transferTimes.size());
    for (std::size_t station = 0; station < moves.size(); ++station)
        moves[station] = stationStarts[station] - moves[station];
    for (Leg& leg : legs) {
        if (!leg.alight) continue;
        const std::size_t station = leg.to.index();
        const auto [from, until] = changedAt[station];
        const bool isBefore = leg.arrival + std::max(longestWait, transferTimes[station]) < from;
        if (change.isNew[leg.train] != 0 || (!isBefore && leg.arrival <= until)) {
            findChanges(leg);
            continue;
        }
        leg.firstChange += moves[isBefore ? station : station + 1];
        leg.endChange += moves[isBefore ? station : station + 1];
    }
}

BoardingIndex LegTable::boardingFrom(StationId station, Time time) const {
    // This binary search does not branch on the data, since the processor could not predict such branches.
    BoardingIndex first = firstBoardingAt(station);
    BoardingIndex count = endBoardingAt(station) - first;
    if (count == 0) return first;
    while (count > 1) {
        const BoardingIndex half = count / 2;
        first += half * static_cast<BoardingIndex>(boardings[first + half - 1].departure < time);
        count -= half;
    }
    return first + (boardings[first].departure < time ? 1 : 0);
}

Loads LegTable::byTrain(std::span<const Headcount> byLeg) const {
    Loads trains(trainStarts.size() - 1);
    for (LegIndex leg = 0; leg < legs.size(); ++leg) trains[legs[leg].train].push_back(passengersOf(byLeg[leg]));
    return trains;
}

// This is a radix sort, which is stable and several times as fast as a comparison sort.
void LegTable::sortDepartures() {
    constexpr unsigned kDigitBits = 10;
    constexpr unsigned kDigits = 1U << kDigitBits;
    static_assert(secondsOf(kLatestTime) * 2 < kDigits * kDigits);
    scratch_.resize(departures.size());
    for (const unsigned shift : {0U, kDigitBits}) {
        const auto digit = [shift](const Departure& d) {
            return (static_cast<unsigned>(secondsOf(d.time)) >> shift) % kDigits;
        };
        std::array<std::uint32_t, kDigits + 1> starts{};
        for (const Departure& departure : departures) ++starts[digit(departure) + 1];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (const Departure& departure : departures) scratch_[starts[digit(departure)]++] = departure;
        departures.swap(scratch_);
    }
}

void LegTable::listBoardings(std::size_t stationCount) {
    stationStarts.assign(stationCount + 1, 0);
    for (const Departure& departure : departures) {
        if (departure.boarding != kNoBoarding) ++stationStarts[departure.station.index()];
    }
    // Filling from the back turns each station's end into its start.
    std::partial_sum(stationStarts.begin(), stationStarts.end(), stationStarts.begin());
    boardings.resize(stationStarts.back());
    for (auto departure = departures.rbegin(); departure != departures.rend(); ++departure) {
        if (departure->boarding == kNoBoarding) continue;
        departure->boarding = --stationStarts[departure->station.index()];
        boardings[departure->boarding] = {departure->time, departure->leg};
    }
}

}  // namespace turnback::detail
