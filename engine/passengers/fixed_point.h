#pragma once

#include <optional>
#include <string>
#include <vector>

namespace turnback {

/// Options for repeating an assignment, with each result fed back into the next, until the loads settle (Binder 2017,
/// section 4.5.3).
struct FixedPointOptions {
    /// Time on a crowded train feels longer.
    bool crowding = true;
    /// Passengers who are already on board have priority over those who want to board.
    bool onBoardPriority = true;
    /// The gap at which the loads count as settled. If this is unset, the thesis's values apply: 0.08 for crowding,
    /// 0.05 for on-board priority, and 0.11 for both.
    std::optional<double> tolerance;
    int mostIterations = 50;
    /// Passengers expect the mean of all earlier loads, not just the last. The thesis iterates undamped, and then
    /// crowds can swing from train to train for ever.
    bool damped = true;

    [[nodiscard]] double settledAt() const {
        return tolerance.value_or(crowding ? (onBoardPriority ? 0.11 : 0.08) : 0.05);
    }
    bool operator==(const FixedPointOptions&) const = default;
};

/// How the iterations went. A fixed point need not exist.
struct Convergence {
    /// For each iteration, how far the legs' loads are from those that were expected, as a share of those
    /// (equation 4.6).
    std::vector<double> gaps;
    double tolerance = 0;
    /// The number of groups that, in the last iteration, came before someone on board because priorities ran in a
    /// cycle.
    std::size_t cyclesBroken = 0;

    [[nodiscard]] bool isSettled() const { return !gaps.empty() && gaps.back() <= tolerance; }
};

/// Describes the outcome in a sentence or two, which say plainly if the loads did not settle.
std::string describe(const Convergence& convergence);

}  // namespace turnback
