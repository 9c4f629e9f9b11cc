#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/model/scenario.h"
#include "engine/passengers/cost.h"
#include "engine/passengers/journey.h"

namespace turnback::detail {

/// Legs are numbered train after train, so a ride is a range of them.
using LegIndex = std::uint32_t;
using BoardingIndex = std::uint32_t;

struct Leg {
    Cost moving;
    /// Of standing on board until the train's next leg; unreachable after its last.
    Cost staying;
    Time arrival;
    StationId to;
    /// The boardings at `to` that can be changed to; none where nobody may alight.
    BoardingIndex firstChange;
    BoardingIndex endChange;
    std::uint32_t train;
    bool alight;
};

/// The legs from `first` up to but not at `end`, all of one train.
struct LegRange {
    LegIndex first = 0;
    LegIndex end = 0;
};

struct Boarding {
    Time departure;
    LegIndex leg;
};

/// A timetable as passengers see it, in flat arrays.
struct LegTable {
    static constexpr BoardingIndex kNoBoarding = ~BoardingIndex{0};

    struct Departure {
        Time time;
        LegIndex leg;
        StationId station;
        BoardingIndex boarding;
    };

    /// Refills the table, keeping its memory.
    void load(const Scenario& scenario, const Timetable& timetable);

    [[nodiscard]] BoardingIndex firstBoardingAt(StationId station) const { return stationStarts[station.index()]; }
    [[nodiscard]] BoardingIndex endBoardingAt(StationId station) const { return stationStarts[station.index() + 1]; }
    /// The station's first boarding at or after the time, or the end of its boardings.
    [[nodiscard]] BoardingIndex boardingFrom(StationId station, Time time) const;

    [[nodiscard]] Ride rideOf(const LegRange& range) const {
        const std::uint32_t train = legs[range.first].train;
        return {train, range.first - trainStarts[train], range.end - trainStarts[train]};
    }
    [[nodiscard]] Loads byTrain(std::span<const Headcount> byLeg) const;

    std::vector<Leg> legs;
    /// Each train's first leg, and then the number of legs.
    std::vector<LegIndex> trainStarts;
    /// Every leg's, earliest first.
    std::vector<Departure> departures;
    /// By station, then by time.
    std::vector<Boarding> boardings;
    std::vector<BoardingIndex> stationStarts;

private:
    void sortDepartures();
    void listBoardings(std::size_t stationCount);

    std::vector<Departure> scratch_;
};

}  // namespace turnback::detail
