#pragma once

#include <string>

#include "engine/model/situation.h"

namespace turnback::detail {

/// Says in a sentence or two which other trains an edit of `train` has left without a set; empty if there are none.
/// Both plans must be tidy.
std::string setsTakenBy(const Situation& situation, const Plan& before, const Plan& after, std::string_view train);

}  // namespace turnback::detail
