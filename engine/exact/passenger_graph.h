#pragma once

#include "engine/exact/train_graph.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail::exact {

using SpotId = Id<struct SpotTag>;
template <class Value>
using BySpot = IdVector<SpotId, Value>;

inline constexpr double kNoJourney = 1e15;

/// A passenger's step from one spot to another: riding, staying on board, alighting or changing trains.
struct Hop {
    SpotId from;
    SpotId to;
    double minutes = 0;
    /// The arc that a train must take for this hop to be possible. Unset if the hop depends on none.
    std::optional<ArcId> needs;
};

/// The time-expanded network in which passengers travel, over some of a train graph's arcs. Its nodes are called spots:
/// each is on board a train, or on a platform as a train arrives or leaves. Costs are generalised costs in minutes.
class PassengerGraph {
public:
    /// Passengers may use the fixed arcs as well as the open ones.
    PassengerGraph(const TrainGraph& trains, const ArcSet& open);

    /// The hops are sorted by the spot that they leave. Spots are numbered so that every hop leads to a higher one.
    [[nodiscard]] const std::vector<Hop>& hops() const { return hops_; }
    [[nodiscard]] std::size_t spotCount() const { return spotCount_; }

    struct Access {
        SpotId spot;
        double minutes = 0;
    };
    /// Each departure that the group may set out with, and what its earliness or lateness costs.
    [[nodiscard]] std::vector<Access> accessOf(const Group& group) const;

    struct Onward {
        double minutes = kNoJourney;
        /// The first hop of the cheapest way on. Null at the destination, and where there is no way.
        const Hop* hop = nullptr;
    };
    /// The cheapest way from every spot to the destination. Unless `tolls` is empty, a hop also costs the toll of the
    /// arc that it needs.
    [[nodiscard]] BySpot<Onward> towards(StationId destination, const IdVector<ArcId, double>& tolls = {}) const;
    /// Where the group's cheapest journey begins, and its whole cost; unset if there is none.
    [[nodiscard]] std::optional<Access> bestStartOf(const Group& group, const BySpot<Onward>& onward) const;

private:
    using Events = std::map<Time, SpotId>;

    void numberSpots(const TrainGraph& trains, const ArcSet& open);
    void addHops(const TrainGraph& trains, ArcId id);
    void addChanges(const Scenario& scenario, StationId station);

    GeneralisedCost generalised_;
    std::size_t spotCount_ = 0;
    IdVector<NodeId, SpotId> onBoard_;
    IdVector<StationId, Events> arrivals_;
    IdVector<StationId, Events> departures_;
    std::vector<Hop> hops_;
};

/// The demand as the commodities of a flow, sorted by destination. Groups with the same origin, destination and desired
/// departure are merged, which loses nothing since a group may split up anyway.
std::vector<Group> commoditiesOf(const Scenario& scenario);
/// The same for the exact model, which cannot follow usual journeys. Foresight is the closer of the two other choices,
/// since under it nobody sets out early because of the disruption.
std::vector<Group> commoditiesWithForesight(Scenario scenario);

}  // namespace turnback::detail::exact
