#pragma once

#include <utility>

#include "engine/model/ids.h"

namespace turnback {

/// An origin and a destination.
using Trip = std::pair<StationId, StationId>;

}  // namespace turnback
