#pragma once

#include <functional>

#include "engine/playbook/playbook.h"
#include "engine/store/database.h"

/// Stores the playbook in a project file. The caller stores the plans: `writePlan` returns a row id, which `readPlan`
/// is later given.
namespace turnback::detail {

void writePlaybook(Database& database, const Playbook& playbook,
                   const std::function<std::int64_t(const Plan&)>& writePlan);
Playbook readPlaybook(Database& database, const Network& network, const std::function<Plan(std::int64_t)>& readPlan);

}  // namespace turnback::detail
