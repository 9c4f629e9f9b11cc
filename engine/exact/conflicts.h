#pragma once

#include "engine/exact/train_graph.h"

namespace turnback::detail::exact {

/// A set of arcs that compete for a track or for a station's platforms. At most `most` of them can be chosen together.
struct Contest {
    std::vector<ArcId> arcs;
    int most = 1;
};

/// All of the graph's arcs, except the drives that would break the headway to a fixed train.
ArcSet arcsClearOfFixedTrains(const TrainGraph& graph);

/// The conflict constraints among the open arcs. Headways and opposing moves give cliques of drives on each track.
/// Platforms give a contest for each moment at which a train comes to a station that could then be overfull.
std::vector<Contest> contestsAmong(const TrainGraph& graph, const ArcSet& open);

}  // namespace turnback::detail::exact
