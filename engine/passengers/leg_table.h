#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/model/scenario.h"
#include "engine/passengers/cost.h"
#include "engine/passengers/journey.h"
#include "engine/passengers/train_slots.h"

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
    bool hasPlaces = true;
    /// Getting off at `to` and on to the same train again might pay, were it allowed.
    bool mayMeetItsTrain = false;
};

/// The legs from `first` up to but not at `end`, all of one train.
struct LegRange {
    LegIndex first = 0;
    LegIndex end = 0;
    bool operator==(const LegRange&) const = default;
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

    struct Arrival {
        Time time;
        LegIndex leg;
        auto operator<=>(const Arrival&) const = default;
    };

    /// What a revision has done.
    struct Change {
        /// The departures of removed trains, earliest first. Their legs are still as they were.
        std::vector<Departure> gone;
        /// By slot.
        std::vector<std::uint8_t> isNew;
        std::vector<Departure> added;
    };

    /// Refills the table, keeping its memory. Each train's slot is its position.
    void load(const Scenario& scenario, const Timetable& timetable);
    /// The legs of other trains keep their numbers.
    Change revise(const Scenario& scenario, const TimetableChange& trains, std::span<const std::uint32_t> positions);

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
    /// Each slot's first leg, and then the number of legs.
    std::vector<LegIndex> trainStarts;
    /// Every leg's, earliest first.
    std::vector<Departure> departures;
    /// By station, then by time.
    std::vector<Boarding> boardings;
    std::vector<BoardingIndex> stationStarts;
    std::vector<Seconds> transferTimes;
    Seconds longestWait{};

    /// These two only after a revision. By station, earliest first, the legs from which passengers may alight.
    std::vector<std::vector<Arrival>> arrivals;
    /// By leg, its place among the departures.
    std::vector<std::uint32_t> placeOfLeg;

private:
    /// Appends its departures to `list`.
    void describe(const Train& train, std::uint32_t slot, const Tariff& tariff, std::vector<Departure>& list);
    void findChanges(Leg& leg) const;
    void sortDepartures();
    void listBoardings(std::size_t stationCount);
    void reviseArrivals(const Change& change);
    void renumberChanges(const Change& change);

    /// By station, the last train described that called there, counted from 1.
    std::vector<std::size_t> lastCaller_;
    std::size_t described_ = 0;
    std::vector<Departure> scratch_;
};

}  // namespace turnback::detail
