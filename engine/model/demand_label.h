#pragma once

#include "engine/model/scenario.h"

/// Whether the demand is made up rather than counted. This is recorded as a label in the scenario's note, so that it
/// appears wherever results are shown.
namespace turnback {

bool hasSyntheticDemand(const Scenario& scenario);
void labelDemand(Scenario& scenario, bool isSynthetic);

}  // namespace turnback
