#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/model/scenario.h"
#include "engine/passengers/cost.h"

namespace turnback {

/// The passengers of one demand row.
struct Group {
    StationId origin;
    StationId destination;
    Time desiredDeparture;
    /// The group cannot leave before this time. With foresight it is `now`, or the group's usual departure if that is
    /// earlier, so that nobody sets out early because of a disruption. Otherwise it is midnight.
    Time earliestDeparture;
    Cost optOutCost = 0;
    std::uint32_t demandRow = 0;
    Headcount size = 0;
};

namespace detail {
/// A group that has set out has this in place of its earliest departure.
inline constexpr Time kUnderWay = Time::max();
/// Groups that are in priority order already. In the list, the `demandRow` of each becomes its position in `byTrip`.
struct GroupsInOrder {
    std::vector<Group> groups;
};
}  // namespace detail

/// The scenario's passengers in the order in which they choose. It depends on no plan, so that plans compare fairly.
class PriorityList {
public:
    /// Sorts the groups by the scenario's priority rule, with random noise that the seed fixes.
    PriorityList(const Scenario& scenario, std::uint64_t seed);
    PriorityList(const Scenario& scenario, std::uint64_t seed, PriorityRule rule);
    explicit PriorityList(detail::GroupsInOrder groups);

    /// Draws the priority order again, so that it is the one that a new list would have with this seed.
    void draw(std::uint64_t seed);
    /// Changes the priority order. `ranks` has every present rank once, in the new order.
    void reorder(std::span<const std::uint32_t> ranks);

    /// The groups, highest priority first. A group's index here is its rank.
    [[nodiscard]] std::span<const Group> groups() const { return groups_; }
    /// This number rises whenever the order changes.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }
    /// Passengers whom the planned timetable cannot carry at all, and who are therefore in no group.
    [[nodiscard]] double unserved() const { return unserved_; }

    /// The scale of the rule's extreme-value noise: the larger it is, the less noise there is. It is 0 for the random
    /// order.
    [[nodiscard]] double noiseScale() const { return noiseScale_; }
    /// The cost of the group's best choice in the planned timetable, on empty trains.
    [[nodiscard]] Cost usualCostOf(const Group& group) const { return usualCosts_[group.demandRow]; }

    struct Ranked {
        Group group;
        std::uint32_t rank = 0;
        /// The number of groups from this one on in `byTrip`, itself included, that have the same origin and
        /// destination.
        std::uint32_t groupsLeftOnTrip = 1;
    };
    /// The same groups sorted by destination, origin and desired time, so that neighbours tend to share a journey.
    [[nodiscard]] std::span<const Ranked> byTrip() const { return byTrip_; }

    /// The groups of one origin and destination, as a range of `byTrip`.
    struct OdRange {
        StationId origin;
        StationId destination;
        std::uint32_t first = 0;
        std::uint32_t groups = 0;
    };
    /// The name under which `OdRange` was released. The alias has to be here, because it cannot be declared outside the
    /// class.
    using Trip = OdRange;
    [[nodiscard]] std::span<const OdRange> trips() const { return trips_; }

private:
    /// Sets the priority order. `order` lists positions in `byTrip_`, highest priority first.
    void arrange(std::vector<std::uint32_t> order);
    void listTrips();

    std::vector<Group> groups_;
    std::vector<Ranked> byTrip_;
    std::vector<OdRange> trips_;
    double unserved_ = 0;
    std::vector<Cost> usualCosts_;
    /// Each group's importance under the rule before noise is added, in the order of `byTrip_`. It is empty for the
    /// random order.
    std::vector<double> importance_;
    double noiseScale_ = 0;
    std::vector<std::uint32_t> order_;
    std::uint64_t revision_ = 0;
};

}  // namespace turnback
