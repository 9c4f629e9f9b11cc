#pragma once

#include <cstdint>
#include <vector>

#include "engine/passengers/loader.h"

namespace turnback::detail {

struct OnBoardOrder {
    /// The groups' present ranks, in their new order.
    std::vector<std::uint32_t> ranks;
    /// Groups that come before someone who is on board where they get on, because priorities ran in a cycle.
    std::size_t cyclesBroken = 0;
};

/// Sorts the groups so that whoever stays on a train through a stop comes before whoever boards it there
/// (Binder 2017, algorithm 3). Otherwise the present order holds.
OnBoardOrder onBoardOrder(const Loader& loaded);

}  // namespace turnback::detail
