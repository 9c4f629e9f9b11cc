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
    /// Nobody sets out early on news yet to come.
    Time earliestDeparture;
    Cost optOutCost = 0;
    std::uint32_t demandRow = 0;
    Headcount size = 0;
};

/// The scenario's passengers in the order in which they choose. It depends on no plan, so that plans compare fairly.
class PriorityList {
public:
    /// By the scenario's priority rule, with noise that the seed fixes.
    PriorityList(const Scenario& scenario, std::uint64_t seed);
    PriorityList(const Scenario& scenario, std::uint64_t seed, PriorityRule rule);

    /// Takes the order that a new list would have with this seed.
    void draw(std::uint64_t seed);
    /// `ranks` has every present rank once, in the new order.
    void reorder(std::span<const std::uint32_t> ranks);

    /// Highest priority first.
    [[nodiscard]] std::span<const Group> groups() const { return groups_; }
    /// Passengers whom the planned timetable cannot carry at all, and who are therefore in no group.
    [[nodiscard]] double unserved() const { return unserved_; }

    /// Of the rule's extreme-value noise: the larger, the less noise. 0 for the random order.
    [[nodiscard]] double noiseScale() const { return noiseScale_; }
    /// The group's best choice in the planned timetable, on empty trains.
    [[nodiscard]] Cost usualCostOf(const Group& group) const { return usualCosts_[group.demandRow]; }

    struct Ranked {
        Group group;
        std::uint32_t rank = 0;
        /// This one and those after it between the same two stations.
        std::uint32_t groupsLeftOnTrip = 1;
    };
    /// The same groups by destination, origin and time, where neighbours tend to share a journey.
    [[nodiscard]] std::span<const Ranked> byTrip() const { return byTrip_; }

    /// A range of `byTrip`.
    struct Trip {
        StationId origin;
        StationId destination;
        std::uint32_t first = 0;
        std::uint32_t groups = 0;
    };
    [[nodiscard]] std::span<const Trip> trips() const { return trips_; }

private:
    /// `order` has positions in `byTrip_`.
    void arrange(std::vector<std::uint32_t> order);

    std::vector<Group> groups_;
    std::vector<Ranked> byTrip_;
    std::vector<Trip> trips_;
    double unserved_ = 0;
    std::vector<Cost> usualCosts_;
    /// The rule's part of each group's importance, as in `byTrip_`; empty for the random order.
    std::vector<double> importance_;
    double noiseScale_ = 0;
    std::vector<std::uint32_t> order_;
};

}  // namespace turnback
