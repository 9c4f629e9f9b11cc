#pragma once

#include "engine/exact/passenger_graph.h"

namespace turnback::detail::exact {

/// One hop, or several in a row, that become a single column of the integer program.
struct Stretch {
    /// An unset `from` stands for the group's origin, and an unset `to` for its destination.
    std::optional<SpotId> from;
    std::optional<SpotId> to;
    double minutes = 0;
    /// The arcs that trains must take for this stretch to be open.
    std::vector<ArcId> needs;
};

/// The part of the passenger graph that is of use to one group.
struct JourneyNet {
    std::vector<Stretch> stretches;
    /// A lower bound, in minutes, on the cost of opting out and of every journey that was left out of the net.
    double leastOfTheRest = 0;
};

/// Collects every hop of the group's journeys that cost at most `limit` minutes, and less than opting out. Hops are
/// joined across spots that have only one way in or out, to save rows. `onward` must be for the group's destination.
JourneyNet journeyNetOf(const PassengerGraph& graph, const Group& group, const BySpot<PassengerGraph::Onward>& onward,
                        double limit);

}  // namespace turnback::detail::exact
