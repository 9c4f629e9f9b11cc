#pragma once

#include <utility>

#include "engine/base/ids.h"

namespace turnback {

/// An origin and a destination.
using OdPair = std::pair<StationId, StationId>;

}  // namespace turnback
