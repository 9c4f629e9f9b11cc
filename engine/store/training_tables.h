#pragma once

#include <functional>

#include "engine/replay/exercise.h"
#include "engine/store/database.h"

/// The incident library and the exercises in a project file. Plans are kept by the caller, under a row's id.
namespace turnback::detail {

void writeTraining(Database& database, const Training& training,
                   const std::function<std::int64_t(const Plan&)>& writePlan);
Training readTraining(Database& database, const Network& network, const std::function<Plan(std::int64_t)>& readPlan);

}  // namespace turnback::detail
