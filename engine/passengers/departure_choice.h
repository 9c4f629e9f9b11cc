#pragma once

#include "engine/passengers/cost_bounds.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

/// Finds the best departure, by the cost bounds, for each group of one origin and destination in order of time. The
/// best departure before the desired time and the best one after it stay the best until the desired time passes them,
/// so most groups take only two additions and a comparison.
class DepartureChoice {
public:
    struct Choice {
        Cost cost;
        LegIndex leg;
    };

    DepartureChoice(const LegTable& table, const GeneralisedCost& generalised, StationId origin,
                    CostBounds::Towards bounds)
        : boardings_(table.boardings.data()),
          generalised_(generalised),
          bounds_(bounds),
          floor_(bounds.fromStation(origin)),
          begin_(table.firstBoardingAt(origin)),
          end_(table.endBoardingAt(origin)),
          firstLate_(begin_) {
        findLate();
    }

    /// Neither the group's desired nor its earliest departure may be before the last group's.
    /// The cost is at least `kUnreachable` if there is no departure.
    Choice next(const Group& group) {
        const Time from = std::max(group.desiredDeparture, group.earliestDeparture);
        if (firstLate_ < end_ && boardings_[firstLate_].departure < from) {
            for (; firstLate_ < end_ && boardings_[firstLate_].departure < from; ++firstLate_)
                considerEarly(firstLate_);
            if (late_.departure < from) findLate();
        }
        if (early_.departure < group.earliestDeparture) findEarly(group.earliestDeparture);

        const Seconds desired = group.desiredDeparture.time_since_epoch();
        const Cost early = early_.key + generalised_.leavingEarly(desired);
        const Cost late = late_.key - generalised_.leavingLate(desired);
        return {std::min(early, late), early <= late ? early_.leg : late_.leg};
    }

    [[nodiscard]] BoardingIndex firstLate() const { return firstLate_; }

private:
    /// A departure, with its cost worked out as if the desired time were midnight. Another desired time adds the same
    /// amount to all early departures, and likewise to all late ones, so the key ranks them for every group.
    struct Candidate {
        Cost key;
        LegIndex leg = 0;
        Time departure = Time::max();
    };

    void considerEarly(BoardingIndex index) {
        const auto [departure, leg] = boardings_[index];
        if (bounds_.fromLeg(leg) == kUnreachable) return;
        const Cost key = bounds_.fromLeg(leg) - generalised_.leavingEarly(departure.time_since_epoch());
        if (key < early_.key) early_ = {key, leg, departure};
    }

    void findEarly(Time earliest) {
        early_ = {kUnreachable};
        BoardingIndex index = firstLate_;
        while (index > begin_ && boardings_[index - 1].departure >= earliest) --index;
        for (; index < firstLate_; ++index) considerEarly(index);
    }

    void findLate() {
        late_ = {2 * kUnreachable};
        for (BoardingIndex index = firstLate_; index < end_; ++index) {
            const auto [departure, leg] = boardings_[index];
            const Cost access = generalised_.leavingLate(departure.time_since_epoch());
            if (floor_ == kUnreachable || access + floor_ >= late_.key) break;
            if (bounds_.fromLeg(leg) == kUnreachable) continue;
            if (const Cost key = access + bounds_.fromLeg(leg); key < late_.key) late_ = {key, leg, departure};
        }
    }

    const Boarding* boardings_;
    GeneralisedCost generalised_;
    CostBounds::Towards bounds_;
    Cost floor_;
    BoardingIndex begin_;
    BoardingIndex end_;
    BoardingIndex firstLate_;
    Candidate early_{kUnreachable};
    Candidate late_{};
};

}  // namespace turnback::detail
