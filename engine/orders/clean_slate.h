#pragma once

#include "engine/model/situation.h"

namespace turnback::detail {

/// The plan in force with everything undone that can still be undone. Orders are applied to this.
struct CleanSlate {
    explicit CleanSlate(const Situation& situation);

    /// It has no buses or extra trains, apart from empty runs that have left.
    Plan plan;
    /// The buses and extra trains of the plan in force that have left or have been called out.
    std::vector<Train> extras;
    /// The running trains that would meet a disruption, in the order in which they would.
    std::vector<std::string> hindered;
};

}  // namespace turnback::detail
