#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "engine/passengers/feedback.h"
#include "engine/passengers/indicators.h"

namespace turnback::detail {

/// Assigns one timetable under one priority order after another, with or without feedback. Each thread needs its own.
///
/// With an outset there are two stages. The usual journeys come from the same order and the same feedback on the
/// outset's timetable, and the passengers then go on from those.
class Realiser {
public:
    /// The scenario and the timetable must outlive it.
    Realiser(const Scenario& scenario, PriorityList passengers, const Timetable& timetable,
             std::optional<Outset> outset);

    /// Draws the order that the seed gives, and assigns. The result is set if there is a fixed point to look for.
    std::optional<Convergence> run(std::uint64_t seed, const std::optional<FixedPointOptions>& fixedPoint,
                                   const std::stop_token& stop = {});

    [[nodiscard]] Assignment assignment() const;
    /// The journeys that those of `assignment` continue. There must be an outset.
    [[nodiscard]] Assignment usualAssignment() const;
    /// For each demand row, the indicators' sums over its passengers: none is divided by their number yet.
    const std::vector<Indicators>& sumsByRow();
    [[nodiscard]] Indicators indicators() const;

private:
    /// Calls `visit` with the demand row and the indicators' sums of each journey, and its number of passengers.
    template <class Visit>
    void forEachJourney(Visit visit) const;

    const Scenario& scenario_;
    const Timetable& timetable_;
    std::optional<Outset> outset_;
    /// Whether there is a second stage. A timetable that is the outset's own needs none.
    bool resumes_ = false;
    std::optional<Feedback> first_;
    std::optional<UsualJourneys> usual_;
    std::optional<Feedback> second_;
    /// For each demand row, the cost of its best choice in the first stage on empty trains.
    std::vector<Cost> unhindered_;
    std::vector<Indicators> sums_;
};

}  // namespace turnback::detail
