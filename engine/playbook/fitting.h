#pragma once

#include "engine/playbook/playbook.h"

namespace turnback {

struct FittedConcept {
    /// The fitted plan, in which `checkPlan` finds no conflict.
    Plan plan;
    /// The blockages of the prepared plans that it was fitted from.
    std::vector<Disruption> sources;
};

/// Expands the orders of the nearest prepared plans for the situation's own disruptions. Plans from a playbook without
/// orders are carried over train by train instead: each hindered train is treated as the prepared plan treats the most
/// similar one, and its buses and reserve trains are shifted by the difference between the two starts. Unset if no
/// prepared plan is near, if a plan is in force already, or if the result breaks a rule.
std::optional<FittedConcept> fitConcept(const Situation& situation, const Playbook& playbook);

/// Says in one sentence which blockages' prepared plans it was fitted from.
std::string describe(const Network& network, const FittedConcept& fitted);

}  // namespace turnback
