#pragma once

#include "engine/search/guidance.h"
#include "engine/search/shortlist.h"

namespace turnback::detail {

/// One value for a plan, to be minimised: its objectives, weighted and each on the scale of the front.
class Direction {
public:
    Direction(const Objectives& weights, const Extent& extent, const Limits& limits);

    /// The whole front spans about 1. Passing a limit outweighs any gain.
    double operator()(const Objectives& point) const;
    /// Whether a step takes a plan beyond a limit, or further beyond.
    [[nodiscard]] bool strays(const Objectives& from, const Objectives& to) const;

private:
    Objectives weights_;
    Extent extent_;
    Limits limits_;
};

}  // namespace turnback::detail
