#include "engine/search/common/archive.h"

#include <limits>

#include "engine/search/common/quality.h"

namespace turnback::detail {
namespace {

/// Marks the points that are on the shortlist of all plans, or on that of the plans within the bound.
std::vector<bool> shortlisted(std::span<const Objectives> points, const Objectives& normal, double bound) {
    std::vector<bool> listed(points.size());
    const std::vector<Objectives> within = withinBound(points, bound);
    for (const std::span<const Objectives> among : {points, std::span(within)}) {
        if (among.empty()) continue;
        const Shortlist shortlist(among, normal);
        for (const Role role : kRoles)
            listed[static_cast<std::size_t>(std::ranges::find(points, among[shortlist[role]]) - points.begin())] = true;
    }
    return listed;
}

}  // namespace

// Drops, one by one, the plan that another comes closest to dominating. That spreads the rest out, and of two
// neighbours keeps the better.
std::vector<bool> mostCrowded(std::span<const Objectives> points, const Objectives& normal, std::size_t capacity,
                              double bound) {
    constexpr double kShareBeyondBound = 0.5;
    const Extent extent(points);
    std::vector<Objectives> scaled;
    for (const Objectives& point : points) scaled.push_back(extent.scaled(point));
    const std::vector<bool> listed = shortlisted(points, normal, bound);

    struct Rival {
        double lead = std::numeric_limits<double>::infinity();
        std::size_t index = 0;
    };
    std::vector<bool> dropped(points.size());
    const auto closestRival = [&](std::size_t index) {
        Rival closest;
        if (listed[index] || dropped[index]) return closest;
        for (std::size_t other = 0; other < points.size(); ++other) {
            const double lead = std::max({scaled[other].passengerCost - scaled[index].passengerCost,
                                          scaled[other].operatingCost - scaled[index].operatingCost,
                                          scaled[other].deviation - scaled[index].deviation});
            const bool mayStandIn = other != index && !dropped[other] &&
                                    (points[other].deviation <= bound || points[index].deviation > bound);
            if (lead < closest.lead && mayStandIn) closest = {lead, other};
        }
        closest.lead *= points[index].deviation > bound ? kShareBeyondBound : 1;
        return closest;
    };

    std::vector<Rival> rivals;
    for (std::size_t index = 0; index < points.size(); ++index) rivals.push_back(closestRival(index));
    for (std::size_t left = points.size(); left > std::max(capacity, 2 * kRoles.size()); --left) {
        const auto victim =
            static_cast<std::size_t>(std::ranges::min_element(rivals, {}, &Rival::lead) - rivals.begin());
        dropped[victim] = true;
        for (std::size_t index = 0; index < points.size(); ++index) {
            if (index == victim || rivals[index].index == victim) rivals[index] = closestRival(index);
        }
    }
    return dropped;
}

}  // namespace turnback::detail
