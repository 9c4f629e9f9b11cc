#pragma once

#include <span>
#include <string>

#include "engine/dispatch/railway.h"

namespace turnback::detail {

/// Sets up the railway as it is at `now`: a runner for each train, the trains that are under way on their tracks and at
/// their stations, and each idle set in its stock. The plan must be tidy, and must outlive the railway.
void lineUp(Railway& railway, const Plan& requested, std::span<const std::string> fixedTrains);

}  // namespace turnback::detail
