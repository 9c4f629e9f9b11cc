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
    /// In a random order that the seed fixes.
    PriorityList(const Scenario& scenario, std::uint64_t seed);

    /// Highest priority first.
    [[nodiscard]] std::span<const Group> groups() const { return groups_; }
    /// Passengers whom the planned timetable cannot carry at all, and who are therefore in no group.
    [[nodiscard]] double unserved() const { return unserved_; }

    struct Ranked {
        Group group;
        std::uint32_t rank = 0;
        /// This one and those after it between the same two stations.
        std::uint32_t groupsLeftOnTrip = 1;
    };
    /// The same groups by destination, origin and time, where neighbours tend to share a journey.
    [[nodiscard]] std::span<const Ranked> byTrip() const { return byTrip_; }

private:
    std::vector<Group> groups_;
    std::vector<Ranked> byTrip_;
    double unserved_ = 0;
};

}  // namespace turnback
