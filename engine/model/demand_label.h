#pragma once

#include "engine/model/scenario.h"

/// Made-up demand says so in the scenario's note, and so wherever results are shown.
namespace turnback {

bool hasSyntheticDemand(const Scenario& scenario);
void labelDemand(Scenario& scenario, bool isSynthetic);

}  // namespace turnback
