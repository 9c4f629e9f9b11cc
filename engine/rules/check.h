#pragma once

#include "engine/model/situation.h"
#include "engine/rules/conflict.h"

namespace turnback {

/// Checks that the plan's trains run over links and map onto their originals. Only a plan without such conflicts can be
/// described, or checked against the other rules.
Conflicts checkStructure(const Situation& situation, const Plan& plan);

/// Whether the plan's structure is sound and its times run forwards, so that passengers can be assigned to it.
bool canBeScored(const Situation& situation, const Plan& plan);

/// Lists every way in which the plan breaks the seven rules, earliest first. If the plan's structure is at fault, only
/// those faults are listed.
Conflicts checkPlan(const Situation& situation, const Plan& plan);

/// Lists every way in which the plan breaks rules 8 to 10, earliest first: a train without a set, a station without
/// room, or a route that a train may not use. A plan whose structure is at fault has none of these.
Conflicts checkRunnable(const Situation& situation, const Plan& plan);

/// Whether the plan keeps all ten rules.
bool isRunnable(const Situation& situation, const Plan& plan);

}  // namespace turnback
