#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Repairs a plan round the trains that were changed by hand, by retiming the rest.
///
/// `locked` trains always keep their times. `edited` trains, oldest first, keep theirs as far as that can be lawful:
/// all of them, else the latest, else none. Where conflicts remain whatever is done, the result has the fewest.
Plan resolveConflicts(const Situation& situation, const Plan& plan, const std::vector<std::string>& edited,
                      const std::vector<std::string>& locked = {});

}  // namespace turnback
