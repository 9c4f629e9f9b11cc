#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/passengers/flows/station_flows.h"

namespace turnback::detail {

/// What a plan does to passengers that is a matter of safety or care, and not only of time.
struct Hazards {
    /// The crowd on a station's platforms that most exceeds the one of normal service at that time.
    struct Crowd {
        StationId station;
        Time time;
        double passengers = 0;
        double normally = 0;
    };

    std::optional<Crowd> crowd;
    /// The passengers on trains that stand between two stations for at least `kNotableHold`, and the longest such wait.
    double heldOnTheLine = 0;
    Seconds longestHold{};
    /// Passengers who arrive in normal service, and for whom the plan leaves no way to their destination that day.
    double withoutAWayHome = 0;
};

inline constexpr Seconds kNotableHold = minutes(5);

/// What hazards are measured against.
struct NormalDay {
    IdVector<StationId, DayCurve> crowds;
    /// For each demand row, how many give up.
    std::vector<double> givingUp;
};

NormalDay normalDayOf(const Scenario& scenario, const Flows& normal);
Hazards hazardsOf(const Situation& situation, const Flows& plan, const NormalDay& normal);

/// A few words for each hazard that there is, such as "Crowd of 740 at West Oakland at 07:52".
std::vector<std::string> warningsOf(const Network& network, const Hazards& hazards);

}  // namespace turnback::detail
