#pragma once

#include <map>

#include "engine/replay/incident.h"

namespace turnback::detail {

/// How long incidents of some kind last.
struct Durations {
    Seconds median{};
    /// One incident in ten lasts longer than this.
    Seconds longest{};
};

/// These are the figures of the Dutch disruptions of 2024, as logged by Rijden de Treinen.
inline constexpr Durations kUsualDurations{minutes(52), minutes(288)};

/// The durations of each cause that has at least ten incidents with a known end, in whole minutes.
std::map<std::string, Durations> durationsByCause(std::span<const Incident> incidents);

}  // namespace turnback::detail
