#pragma once

#include <string>

#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::scheduler {

/// The first rule that the schedule breaks, if any. It shares no code with the search.
std::optional<std::string> faultOf(const Problem& problem, const Schedule& schedule);

}  // namespace turnback::detail::scheduler
