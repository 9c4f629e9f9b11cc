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

inline constexpr LegIndex kNoLeg = ~LegIndex{0};

struct Leg {
    /// The cost of riding this leg.
    Cost moving;
    /// The cost of staying on board until the train's next leg leaves; `kUnreachable` after its last leg.
    Cost staying;
    Time arrival;
    StationId to;
    /// The range of boardings at `to` that passengers can change to. It is empty where nobody may alight.
    BoardingIndex firstChange;
    BoardingIndex endChange;
    /// The train's slot (see `TrainSlots`).
    std::uint32_t train;
    bool alight;
    bool hasPlaces = true;
    /// Whether getting off at `to` and boarding the same train again might be cheaper than staying on. That is not
    /// allowed, so for such a leg each change has to be checked.
    bool mayMeetItsTrain = false;
    bool board = true;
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

    /// The difference that `revise` has made to the table.
    struct Change {
        /// The departures of removed trains, earliest first. Their entries in `legs` are still as they were.
        std::vector<Departure> gone;
        /// For each slot, whether its train has just been added.
        std::vector<std::uint8_t> isNew;
        std::vector<Departure> added;
    };

    /// Refills the table, keeping its memory. Each train's slot is its position.
    void load(const Scenario& scenario, const Timetable& timetable);
    /// Does the same without a scenario. `stationTransferTimes` has the least time for a change at each station.
    void load(const Settings& settings, std::vector<Seconds> stationTransferTimes, const Timetable& timetable);
    /// Removes and adds the changed trains, while the legs of all other trains keep their numbers. `positions` has each
    /// slot's position in the new timetable.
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

    /// Nobody can board a leg that has left before this time, or stay on for one. Of those legs, only the ones from
    /// which somebody may still go on are among the `departures`. Set it before loading.
    Time now = Time::min();

    std::vector<Leg> legs;
    /// Each slot's first leg, and then the number of legs.
    std::vector<LegIndex> trainStarts;
    /// The departures of all legs, earliest first.
    std::vector<Departure> departures;
    /// The departures that passengers may board, sorted by station and then by time.
    std::vector<Boarding> boardings;
    std::vector<BoardingIndex> stationStarts;
    std::vector<Seconds> transferTimes;
    Seconds longestWait{};

    /// For each station, the arrivals from which passengers may alight, earliest first. Only `revise` fills this.
    std::vector<std::vector<Arrival>> arrivals;
    /// For each leg, its index in `departures`. Only `revise` fills this.
    std::vector<std::uint32_t> placeOfLeg;

private:
    /// Fills in the train's legs, and appends their departures to `list`.
    void describe(const Train& train, std::uint32_t slot, const GeneralisedCost& generalised,
                  std::vector<Departure>& list);
    void findChanges(Leg& leg) const;
    void sortDepartures();
    void listBoardings(std::size_t stationCount);
    void reviseArrivals(const Change& change);
    void renumberChanges(const Change& change);

    /// For each station, the last train described that calls there, counted from 1. It shows when a train calls at a
    /// station twice.
    std::vector<std::size_t> lastCaller_;
    std::size_t described_ = 0;
    std::vector<Departure> scratch_;
};

/// Whether someone whose last leg so far was this one may still go on at `now`, on board or by changing.
inline bool mayGoOnFrom(const Train& train, std::size_t leg, Time now, Seconds longestWait) {
    const Call& end = train.calls[leg + 1];
    return leg + 1 == train.legCount() || end.departure >= now || end.arrival + longestWait >= now;
}

}  // namespace turnback::detail
