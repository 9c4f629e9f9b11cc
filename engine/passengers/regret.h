#pragma once

#include <span>
#include <vector>

#include "engine/passengers/leg_table.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {

/// For each group, how much more its second cheapest choice costs than its cheapest, in minutes, on empty trains.
/// Giving up is one of the choices. The groups must be in the order of `PriorityList::byTrip`.
std::vector<double> regretsOf(std::span<const PriorityList::Ranked> groups, const LegTable& table,
                              const GeneralisedCost& generalised);

}  // namespace turnback::detail
