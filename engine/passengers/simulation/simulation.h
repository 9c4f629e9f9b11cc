#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "engine/model/situation.h"
#include "engine/passengers/journey.h"

namespace turnback {

/// From this time on, passengers know this timetable.
struct Announcement {
    Time time;
    Timetable timetable;
};

/// What the passengers of one demand row may hope for.
struct Prospect {
    /// The earliest arrival in the planned timetable, with room on every train.
    Time expected;
    /// The passengers give up rather than arrive later than this.
    Time deadline;
    /// The earliest arrival in the timetable that runs, with foresight and room on every train. It is unset if they
    /// cannot arrive by the deadline.
    std::optional<Time> earliest;

    [[nodiscard]] Seconds delayIf(Time arrival) const { return std::clamp(arrival, expected, deadline) - expected; }
};

/// Delay totals over all passengers. Those who give up count as delayed until their deadline.
struct Lateness {
    double minutes = 0;
    /// The same minutes plus the scenario's extra penalties for delays over 15 and over 30 minutes.
    double penalisedMinutes = 0;
    double gaveUp = 0;
    bool operator==(const Lateness&) const = default;
};

struct SimulationTotals {
    Lateness lateness;
    /// A lower bound on the lateness: on this timetable, neither longer trains nor earlier information could beat it.
    Lateness bound;
    /// How often a passenger was left on a platform. One who is refused twice counts twice.
    double refusals = 0;
    /// Passengers whom no planned train takes after their desired time, and who are left out.
    double unserved = 0;
    bool operator==(const SimulationTotals&) const = default;
};

/// A train that left the passengers of a journey behind.
struct TurningAway {
    std::size_t journey = 0;
    std::size_t train = 0;
    std::size_t leg = 0;
};

struct Simulation {
    SimulationTotals totals;
    /// The journeys and loads. Here a journey's cost is its delay.
    Assignment flows;
    /// There is an entry for each demand row, which is unset if the row is left out.
    std::vector<std::optional<Prospect>> prospects;
    std::vector<TurningAway> turnedAway;
};

/// The passenger simulation of Kroon et al. (2015), sections 4, 5 and 8.1. Passengers know the planned timetable
/// until the first announcement. Announcements are in order of time, and the last one's timetable is what runs.
Simulation simulate(const Scenario& scenario, std::span<const Announcement> announcements);

/// The plan is announced at the situation's `now`, and a plan in force at the scenario's.
/// The flows are those of `situation.timetable(plan)`.
Simulation simulate(const Situation& situation, const Plan& plan);

}  // namespace turnback
