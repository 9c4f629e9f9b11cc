#pragma once

#include "engine/search/common/session.h"

namespace turnback::detail {

/// The default search: an ALNS with simulated annealing over concepts. The front is empty if no concept keeps the locks
/// and bans, or can be run.
SearchResult searchConcepts(Session& session);

}  // namespace turnback::detail
