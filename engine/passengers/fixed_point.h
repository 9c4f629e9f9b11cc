#pragma once

#include <optional>
#include <string>
#include <vector>

namespace turnback {

/// What an assignment feeds back into the next (Binder 2017, section 4.5.3).
struct FixedPointOptions {
    /// Time on a crowded train feels longer.
    bool crowding = true;
    /// Those on board come before those who board.
    bool onBoardPriority = true;
    /// The gap at which loads count as settled. Unset: the thesis's, 0.08 for crowding, 0.05 for priority, 0.11 for
    /// both.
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
    /// In the last iteration: groups that came before someone on board, because priorities ran in a cycle.
    std::size_t cyclesBroken = 0;

    [[nodiscard]] bool isSettled() const { return !gaps.empty() && gaps.back() <= tolerance; }
};

/// In a sentence or two, which say plainly if the loads did not settle.
std::string describe(const Convergence& convergence);

}  // namespace turnback
