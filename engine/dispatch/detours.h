#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Another way between two of a train's planned calls.
struct Detour {
    std::size_t leaveCall = 0;
    std::size_t rejoinCall = 0;
    /// The detour's stations, including those where it leaves and rejoins the planned route.
    StationPath stations;
};

/// The quickest other way between two calls, over rails that are open when the train would leave.
std::optional<Detour> findDetour(const Situation& situation, const Train& train, std::size_t leaveCall,
                                 std::size_t rejoinCall);

/// Lists the detours round one leg that leave and rejoin the route within a few calls of it, the least deviation first.
/// They may bypass several links, and none makes the train later than the delay limit.
std::vector<Detour> detoursAround(const Situation& situation, const Train& train, std::size_t leg);

enum class DetourStops : std::uint8_t { None, All };

bool divert(const Situation& situation, Plan& plan, std::string_view train, const Detour& detour, DetourStops stops);

}  // namespace turnback
