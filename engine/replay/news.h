#pragma once

#include "engine/replay/exercise.h"

namespace turnback {

/// All that becomes known at one time.
struct News {
    Time time;
    /// The news in whole sentences, as the trainee reads it.
    std::string text;
    /// The disruptions as they are believed to be from now on. They agree with the truth until the next news.
    std::vector<Disruption> known;
    bool asksDecision = false;
    bool operator==(const News&) const = default;
};

/// An exercise's timeline as a trainee meets it. Beside the forecasts and notes there is news when an incident starts,
/// when a forecast runs out, and when the line reopens. The exercise must have no fault.
std::vector<News> newsOf(const Network& network, const Exercise& exercise);

}  // namespace turnback
