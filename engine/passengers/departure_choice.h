#pragma once

#include "engine/passengers/cost_bounds.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

/// The best departure, by the cost bounds, for one trip's groups in order of time. The best early and the best late
/// departure stay the best until time passes them, so most groups cost two additions and a comparison.
class DepartureChoice {
public:
    struct Choice {
        Cost cost;
        LegIndex leg;
    };

    DepartureChoice(const LegTable& table, const Tariff& tariff, StationId origin, CostBounds::Towards bounds)
        : boardings_(table.boardings.data()),
          tariff_(tariff),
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
        const Cost early = early_.key + tariff_.leavingEarly(desired);
        const Cost late = late_.key - tariff_.leavingLate(desired);
        return {std::min(early, late), early <= late ? early_.leg : late_.leg};
    }

    [[nodiscard]] BoardingIndex firstLate() const { return firstLate_; }

private:
    /// A departure with its cost for a desired time of midnight, which ranks the same for any other.
    struct Candidate {
        Cost key;
        LegIndex leg = 0;
        Time departure = Time::max();
    };

    void considerEarly(BoardingIndex index) {
        const auto [departure, leg] = boardings_[index];
        if (bounds_.fromLeg(leg) == kUnreachable) return;
        const Cost key = bounds_.fromLeg(leg) - tariff_.leavingEarly(departure.time_since_epoch());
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
            const Cost access = tariff_.leavingLate(departure.time_since_epoch());
            if (floor_ == kUnreachable || access + floor_ >= late_.key) break;
            if (bounds_.fromLeg(leg) == kUnreachable) continue;
            if (const Cost key = access + bounds_.fromLeg(leg); key < late_.key) late_ = {key, leg, departure};
        }
    }

    const Boarding* boardings_;
    Tariff tariff_;
    CostBounds::Towards bounds_;
    Cost floor_;
    BoardingIndex begin_;
    BoardingIndex end_;
    BoardingIndex firstLate_;
    Candidate early_{kUnreachable};
    Candidate late_{};
};

}  // namespace turnback::detail
