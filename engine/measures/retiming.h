#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Who goes first where trains want the same track.
struct Precedence {
    /// How long a train lets later ones pass before it claims the track. On a single line, 0 alternates the
    /// directions, and more sends trains through in flights.
    Seconds patience{};
    /// Running trains, by name, that keep their times: the others fit round them.
    std::vector<std::string> fixedTrains;

    bool operator==(const Precedence&) const = default;
};

/// Turns wishes into a timetable. Every train leaves as soon as its wished time, the blockages, the trains ahead,
/// its unit and the platforms allow, to the second, and passes the knock-on to those behind. One that would pass
/// the delay limit ends where it is. No train runs earlier than wished.
///
/// The result may still break a rule that times cannot mend, so check it. Unset if no platforms can be found.
std::optional<Plan> retime(const Situation& situation, Plan wishes, const Precedence& precedence = {});

}  // namespace turnback
