#include "engine/passengers/leg_table.h"

#include <array>
#include <numeric>

namespace turnback::detail {

void LegTable::load(const Scenario& scenario, const Timetable& timetable) {
    const Tariff tariff(scenario.settings);
    legs.clear();
    departures.clear();
    trainStarts.assign(1, 0);
    for (const Train* train : timetable) {
        const auto number = static_cast<std::uint32_t>(trainStarts.size() - 1);
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
            const Call& from = train->calls[leg];
            const Call& to = train->calls[leg + 1];
            departures.push_back(
                {from.departure, static_cast<LegIndex>(legs.size()), from.station, from.board ? 0 : kNoBoarding});
            const Cost staying =
                leg + 1 < train->legCount() ? tariff.standing(to.departure - to.arrival) : kUnreachable;
            legs.push_back({Tariff::moving(to.arrival - from.departure), staying, to.arrival, to.station, 0, 0, number,
                            to.alight});
        }
        trainStarts.push_back(static_cast<LegIndex>(legs.size()));
    }
    sortDepartures();
    listBoardings(scenario.network.stations().size());

    for (Leg& leg : legs) {
        if (!leg.alight) continue;
        leg.firstChange = boardingFrom(leg.to, leg.arrival + scenario.transferTimeAt(leg.to));
        leg.endChange =
            std::max(leg.firstChange, boardingFrom(leg.to, leg.arrival + scenario.settings.maxTransfer + Seconds(1)));
    }
}

BoardingIndex LegTable::boardingFrom(StationId station, Time time) const {
    // A binary search without branches on the data, which no predictor could guess.
    BoardingIndex first = firstBoardingAt(station);
    BoardingIndex count = endBoardingAt(station) - first;
    if (count == 0) return first;
    while (count > 1) {
        const BoardingIndex half = count / 2;
        first += boardings[first + half - 1].departure < time ? half : 0;
        count -= half;
    }
    return first + (boardings[first].departure < time ? 1 : 0);
}

Loads LegTable::byTrain(std::span<const Headcount> byLeg) const {
    Loads trains(trainStarts.size() - 1);
    for (LegIndex leg = 0; leg < legs.size(); ++leg) trains[legs[leg].train].push_back(passengersOf(byLeg[leg]));
    return trains;
}

// A radix sort: stable, and several times as fast as comparing.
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
