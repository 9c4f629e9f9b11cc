#pragma once

#include <memory>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// The situation as it would be if the disruptions ended at other times.
struct PossibleEnd {
    std::shared_ptr<const Situation> situation;
    /// Its weight in the expected result. The forecast end has the rest.
    double likelihood = 0;
};

/// An early and a late end, if a disruption has a `latestEnd`; otherwise none. Durations are taken to be log-normal, so
/// the early one is as many times shorter than the forecast as the late one is longer. The three are weighted 0.3, 0.4
/// and 0.3, which is Swanson's rule for the mean from the tenth, the fiftieth and the ninetieth percentile.
std::vector<PossibleEnd> possibleEndsOf(const Situation& situation);

/// The same situation with every disruption that is not over ending this much later, or earlier but not before `now`.
Situation withEndsMoved(const Situation& situation, Seconds by);

}  // namespace turnback::detail
