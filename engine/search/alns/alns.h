#pragma once

#include "engine/search/common/session.h"

namespace turnback::detail {

/// The train-by-train search: a multi-objective adaptive large neighbourhood search (ALNS) with an archive.
///
/// It fills the archive of non-dominated plans with initial solutions, and then improves them in short episodes that
/// run in parallel (see `Episode`). Each move of an episode lets an operator change a solution's decisions, which are
/// then retimed, checked and scored. Operators are drawn from a roulette wheel whose weights follow what each has
/// lately gained for its work. At the end the front is thinned, and pointless measures are pruned from its shortlist.
SearchResult searchByAlns(Session& session);

}  // namespace turnback::detail
