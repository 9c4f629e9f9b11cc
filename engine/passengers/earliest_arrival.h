#pragma once

#include <limits>
#include <vector>

#include "engine/passengers/leg_table.h"

namespace turnback::detail {

/// When a passenger would arrive and how often they would change, packed into one number. The smaller outlook is the
/// better: it arrives earlier, or at the same time with fewer changes.
class Outlook {
public:
    /// The default outlook says that the destination cannot be reached.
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

/// Finds the journeys that arrive earliest, and of those the ones with the fewest changes, whether or not they have
/// room. One scan of the legs, from the last departure to the first, serves every journey to one destination. This
/// is the travelling strategy of Kroon et al. (2015), section 5.1, and the routing of Corman et al. (2017).
class EarliestArrivalScan {
public:
    struct Choice {
        Outlook outlook;
        Boarding boarding{};
    };

    EarliestArrivalScan(const Scenario& scenario, const Timetable& timetable);
    explicit EarliestArrivalScan(LegTable table);

    [[nodiscard]] const LegTable& table() const { return table_; }

    /// The outlook of someone who rides the leg.
    Outlook onLeg(LegIndex leg, StationId destination) { return towards(destination)[leg]; }

    /// Finds the best departure at or after `from` among those that `isOpen` allows. Of equally good ones it takes the
    /// first.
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

    /// The rides of the best journey from the time on; none if there is no way. The traveller waits for the last of
    /// equally good departures, and changes only where that is better than staying on board.
    std::vector<LegRange> journey(StationId origin, Time from, StationId destination);

private:
    [[nodiscard]] Choice lastBestBoarding(StationId station, BoardingIndex first,
                                          const std::vector<Outlook>& outlooks) const;
    const std::vector<Outlook>& towards(StationId destination) {
        if (outlooks_[destination].empty()) sweep(destination);
        return outlooks_[destination];
    }
    void sweep(StationId destination);

    LegTable table_;
    /// For each destination, the outlook from every leg. It is empty until that destination is first asked for.
    IdVector<StationId, std::vector<Outlook>> outlooks_;
    /// For each boarding, the best outlook among it and all later boardings at its station.
    std::vector<Outlook> bestFrom_;
};

}  // namespace turnback::detail
