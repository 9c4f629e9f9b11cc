#pragma once

#include "engine/exact/exact.h"

namespace turnback {

/// Gives, for example, "20 trains that may change, 4 emergency trains and 55 groups: …".
std::string describe(const ModelSize& size);
/// Gives, for example, "Least deviation for at most 12,000 passenger minutes: optimal."
std::string describe(const Proof& proof);
std::string describe(const ExactResult& result);
std::string describe(const DesignedTimetable& designed);
/// The note that a plan of the exact model carries among a planner's own plans. It names the disruptions, since the
/// plan may outlive the situation that it was proven for.
std::string noteOn(const Situation& situation, const Proof& proof);

}  // namespace turnback
