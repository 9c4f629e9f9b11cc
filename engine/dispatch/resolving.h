#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// Repairs a plan after some trains were changed by hand, by retiming the other trains round them.
///
/// `locked` trains always keep their times. `edited` lists the changed trains, oldest edit first. All of them keep
/// their times if that gives a lawful plan; failing that only the latest does, and failing that none. If conflicts
/// remain in every case, the result is the plan with the fewest.
Plan resolveConflicts(const Situation& situation, const Plan& plan, const std::vector<std::string>& edited,
                      const std::vector<std::string>& locked = {});

}  // namespace turnback
