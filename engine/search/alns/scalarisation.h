#pragma once

#include "engine/evaluation/shortlist.h"
#include "engine/search/common/guidance.h"

namespace turnback::detail {

/// Reduces a plan's three objectives to one value to be minimised. It is their weighted sum, with each objective scaled
/// by its range on the front, plus a penalty for each limit that the plan passes.
class Scalarisation {
public:
    Scalarisation(const Objectives& weights, const Extent& extent, const Limits& limits);

    /// Values across the whole front differ by about 1 at most, so passing a limit outweighs any gain.
    double operator()(const Objectives& point) const;
    /// Whether a step takes a plan beyond a limit, or further beyond.
    [[nodiscard]] bool strays(const Objectives& from, const Objectives& to) const;

private:
    Objectives weights_;
    Extent extent_;
    Limits limits_;
};

}  // namespace turnback::detail
