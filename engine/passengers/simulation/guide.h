#pragma once

#include <limits>
#include <vector>

#include "engine/passengers/leg_table.h"

namespace turnback::detail {

/// When a passenger would arrive, and then how often they would change. Less is better.
class Outlook {
public:
    /// No way at all.
    constexpr Outlook() = default;
    constexpr explicit Outlook(Time arrival) : rank_(secondsOf(arrival) * kMostChanges) {}

    [[nodiscard]] constexpr Time arrival() const { return Time(Seconds(rank_ / kMostChanges)); }
    [[nodiscard]] constexpr bool exists() const { return rank_ < kNone; }
    [[nodiscard]] constexpr Outlook afterAChange() const {
        Outlook longer = *this;
        longer.rank_ += exists() ? 1 : 0;
        return longer;
    }
    constexpr auto operator<=>(const Outlook&) const = default;

private:
    static constexpr std::int32_t kMostChanges = 1024;
    static constexpr std::int32_t kNone = std::numeric_limits<std::int32_t>::max();

    std::int32_t rank_ = kNone;
};

/// The travelling strategy of Kroon et al. (2015), section 5.1, in the timetable that passengers believe in:
/// the earliest arrival, then the fewest changes, then the earliest departure. It knows nothing of room.
class Guide {
public:
    struct Choice {
        Outlook outlook;
        Boarding boarding{};
    };

    Guide(const Scenario& scenario, const Timetable& timetable);

    [[nodiscard]] const LegTable& table() const { return table_; }

    /// For someone who rides the leg.
    Outlook onLeg(LegIndex leg, StationId destination) { return towards(destination)[leg]; }

    /// The best departure from the time on, of those that `isOpen` allows.
    template <class IsOpen>
    Choice bestBoarding(StationId station, Time from, StationId destination, IsOpen isOpen) {
        const std::vector<Outlook>& outlooks = towards(destination);
        Choice best;
        for (BoardingIndex index = table_.boardingFrom(station, from); index < table_.endBoardingAt(station); ++index) {
            const Boarding& boarding = table_.boardings[index];
            if (best.outlook <= Outlook(boarding.departure)) break;
            if (outlooks[boarding.leg] < best.outlook && isOpen(boarding)) best = {outlooks[boarding.leg], boarding};
        }
        return best;
    }

    Outlook outlookOf(const DemandRow& row) {
        return bestBoarding(row.origin, row.desiredDeparture, row.destination, [](const Boarding&) { return true; })
            .outlook;
    }

private:
    const std::vector<Outlook>& towards(StationId destination) {
        if (outlooks_[destination].empty()) sweep(destination);
        return outlooks_[destination];
    }
    void sweep(StationId destination);

    LegTable table_;
    /// For each destination that was asked for, by leg.
    IdVector<StationId, std::vector<Outlook>> outlooks_;
    /// For each boarding, the best of it and all later ones at its station.
    std::vector<Outlook> bestFrom_;
};

}  // namespace turnback::detail
