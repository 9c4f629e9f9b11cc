#pragma once

#include <functional>

#include "engine/replay/exercise.h"
#include "engine/store/database.h"

/// Stores the incident library and the exercises in a project file. The caller stores the plans: `writePlan` returns a
/// row id, which `readPlan` is later given.
namespace turnback::detail {

void writeTraining(Database& database, const Training& training,
                   const std::function<std::int64_t(const Plan&)>& writePlan);
Training readTraining(Database& database, const Network& network, const std::function<Plan(std::int64_t)>& readPlan);

}  // namespace turnback::detail
