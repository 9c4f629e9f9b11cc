#pragma once

#include "engine/model/situation.h"
#include "engine/rules/conflict.h"

namespace turnback {

/// Whether the plan's trains run over links and map onto their originals. Only a plan without such conflicts can
/// be described, or held against the other rules.
Conflicts checkStructure(const Situation& situation, const Plan& plan);

/// Whether its structure is sound and its times run forwards, so that passengers can be assigned to it.
bool canBeScored(const Situation& situation, const Plan& plan);

/// Every way in which the plan breaks the seven rules, earliest first. If its structure is at fault, just that.
Conflicts checkPlan(const Situation& situation, const Plan& plan);

}  // namespace turnback
