#pragma once

#include "engine/stock/solution.h"

namespace turnback::detail::stock {

/// Turns a solution into a duty for each of the problem's units, over the whole day. Units for which the solution has
/// no boardings leave each yard first in, first out.
Circulation dutiesOf(const Problem& problem, const Solution& solution);

}  // namespace turnback::detail::stock
