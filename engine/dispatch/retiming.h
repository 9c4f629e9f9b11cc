#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/dispatch/set_policy.h"
#include "engine/model/situation.h"

namespace turnback {

/// Who goes first where trains want the same track.
struct Precedence {
    /// How long a train lets later ones pass before it claims the track. On a single line, 0 alternates the
    /// directions, and more sends trains through in flights.
    Seconds patience{};
    /// The names of running trains that keep their times. The other trains fit round them.
    std::vector<std::string> fixedTrains;

    bool operator==(const Precedence&) const = default;
};

/// Turns the requested plan into a timetable under rules 1 to 7. Every train leaves as soon as its requested time, the
/// blockages, the trains ahead, its unit and the platforms allow, to the second, and passes knock-on delay to those
/// behind. A train that would pass the delay limit ends where it is. No train runs earlier than requested.
///
/// The result may still break a rule that retiming cannot mend, so check it. It is unset if a platform shortage cannot
/// be resolved.
std::optional<Plan> retime(const Situation& situation, Plan requested, const Precedence& precedence = {});

namespace detail {

/// The same under all ten rules. Each train also waits for a set and for room, a working without a set gets a reserve
/// or is dropped, and sets in the wrong place are brought back. It does not look at routes, which times cannot mend.
std::optional<Plan> retimeRunnable(const Situation& situation, Plan requested, const Precedence& precedence = {},
                                   const SetPolicy& policy = {});

/// Retimes under all ten rules if `model` keeps them, and otherwise under rules 1 to 7, so that the result can fairly
/// be compared with it.
std::optional<Plan> retimeLike(const Situation& situation, const Plan& model, Plan requested);

}  // namespace detail

}  // namespace turnback
