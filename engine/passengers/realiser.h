#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "engine/passengers/fixed_point.h"
#include "engine/passengers/indicators.h"
#include "engine/passengers/loader.h"

namespace turnback::detail {

/// Assigns one timetable under one priority order after another, with or without feedback. Each thread needs its own.
class Realiser {
public:
    /// The scenario and the timetable must outlive it.
    Realiser(const Scenario& scenario, PriorityList passengers, const Timetable& timetable);
    Realiser(const Realiser&) = delete;
    Realiser& operator=(const Realiser&) = delete;
    ~Realiser() = default;

    /// Draws the order that the seed gives, and assigns.
    void start(std::uint64_t seed);
    /// Assigns once more with the feedback from the last assignment, and appends the new gap to `convergence`.
    void iterate(const FixedPointOptions& options, Convergence& convergence);
    Convergence settle(const FixedPointOptions& options, const std::stop_token& stop = {});

    [[nodiscard]] Assignment assignment() const { return loader_.assignment(timetable_); }
    /// For each demand row, the indicators' sums over its passengers: none is divided by their number yet.
    const std::vector<Indicators>& sumsByRow();
    [[nodiscard]] Indicators indicators() const;

private:
    struct Occupancy {
        double moving = 0;
        /// The passengers who stay on board through the stop after the leg.
        double staying = 0;
    };

    [[nodiscard]] std::vector<Occupancy> occupancy() const;
    [[nodiscard]] std::vector<Discomfort> discomfortOf(const std::vector<Occupancy>& legs) const;
    void add(const Loader::Share& share, Indicators& sums) const;

    const Timetable& timetable_;
    PriorityList passengers_;
    Loader loader_;
    /// For each demand row, the cost of its best choice on empty trains, without crowding.
    std::vector<Cost> unhindered_;
    /// The occupancy that passengers expect in the next iteration. It is empty before the first.
    std::vector<Occupancy> expected_;
    std::vector<Indicators> sums_;
};

}  // namespace turnback::detail
