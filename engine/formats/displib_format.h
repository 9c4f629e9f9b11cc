#pragma once

#include <string>

#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail {

/// Throws `InputError`.
scheduler::Problem readDisplib(const std::string& fileName, const std::string& text);
std::string asDisplib(const scheduler::Problem& problem, const scheduler::Schedule& schedule);

}  // namespace turnback::detail
