#pragma once

#include <array>

#include "engine/model/situation.h"

namespace turnback::detail {

/// What becomes of a train that is planned to meet a disruption.
enum class Fate : std::uint8_t {
    Turns,
    Diverted,
    Waits,
    /// It goes over the tracks that are left.
    Shares,
    /// The plan lets it run into a closed line.
    Untreated,
    Cancelled
};
inline constexpr std::size_t kFateCount = 6;

/// What a plan does with the trains of one line that come to the gap from one side.
struct SideAccount {
    int trains = 0;
    /// The steady pattern. The first and last trains may fare otherwise.
    Fate fate = Fate::Cancelled;
    /// How many trains meet each fate.
    std::array<int, kFateCount> fates{};
    /// Where the trains turn, or where they leave their route.
    std::optional<StationId> station;
    /// The busiest station of their way round.
    std::optional<StationId> via;
    /// The usual time between two trains, as planned and under the plan. It is unset for a few irregular trains.
    std::optional<Seconds> plannedInterval;
    std::optional<Seconds> interval;
    /// The most that a train of the steady pattern is late beyond the gap.
    Seconds delay{};
    /// An order lets only one train in so many set out. Within a short disruption, that may not come to show.
    int oneIn = 1;

    [[nodiscard]] int count(Fate one) const { return fates.at(static_cast<std::size_t>(one)); }
    [[nodiscard]] bool isThinned() const {
        return fate != Fate::Cancelled &&
               (oneIn > 1 || (3 * count(Fate::Cancelled) >= trains && count(Fate::Cancelled) > 1));
    }
};

/// What a plan makes of one line that meets a disruption. It is read off the trains, so a plan needs no orders for it.
struct LineAccount {
    std::string line;
    /// The line's usual route, with the stations that it passes, and whether it stops at each.
    StationPath route;
    std::vector<bool> stops;
    /// The positions in the route of the stations at which the disrupted part begins and ends.
    std::array<std::size_t, 2> gap{};
    /// The first side is the one at the route's beginning.
    std::array<SideAccount, 2> sides;

    [[nodiscard]] StationId terminusOf(std::size_t side) const { return side == 0 ? route.front() : route.back(); }
    [[nodiscard]] StationId gapEndOf(std::size_t side) const { return route[gap.at(side)]; }
    /// Whether trains come from that side, and have a stop there besides their first.
    [[nodiscard]] bool has(std::size_t side) const;
    /// The side that the station is on; unset if it is inside the gap or off the route.
    [[nodiscard]] std::optional<std::size_t> sideOf(StationId station) const;
    /// The position in the route up to which the side is served. It is unset if the side is not served at all.
    [[nodiscard]] std::optional<std::size_t> servedUpTo(std::size_t side) const;
};

/// An account for each line that is still to meet a disruption, the busiest first. Routes over the same gap run the
/// same way. A line with routes over different gaps has an account for each.
std::vector<LineAccount> accountsOf(const Situation& situation, const Plan& plan);

/// The stations at which the steady pattern turns trains, the busiest first.
StationPath turningStationsOf(const std::vector<LineAccount>& accounts);

/// The line's route from a few stops before the gap to a few after it, and at least to where it turns.
StationPath corridorRoundGap(const LineAccount& account);
/// The same for the line that shows most of the incident, and of several for the busiest. It is empty if no train is
/// left that meets a disruption.
StationPath corridorRoundIncident(const Situation& situation);

/// When the last planned train is back on time and on its route. It is `now` if all are.
Time backToNormal(const Situation& situation, const Plan& plan);

}  // namespace turnback::detail
