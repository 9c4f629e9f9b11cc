#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// A guess about a station that a plan leans on, or is held back by.
struct Assumption {
    StationId station;
    /// For example, "Assumes that West Oakland can turn trains."
    std::string text;
    /// The likeliest other case in a few words, such as "It cannot", and the station as it would then be.
    std::string correction;
    Station corrected;
    /// The station with the guess taken as a fact.
    Station confirmed;
};

/// The few guesses that matter most to the plan, the weightiest first. The plan must be one that can be scored.
std::vector<Assumption> assumptionsOf(const Situation& situation, const Plan& plan);

}  // namespace turnback::detail
