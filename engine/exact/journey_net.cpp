#include "engine/exact/journey_net.h"

#include <algorithm>

namespace turnback::detail::exact {
namespace {

Stretch joined(Stretch first, const Stretch& second) {
    first.to = second.to;
    first.minutes += second.minutes;
    first.needs.insert(first.needs.end(), second.needs.begin(), second.needs.end());
    return first;
}

/// Removes spots with a single way in or out, by joining the stretches on their two sides. The stretches must be sorted
/// by the spots that they leave.
std::vector<Stretch> bridged(const std::vector<Stretch>& stretches) {
    // Bridging a spot with many ways on one side repeats the other side's needs in all of them.
    constexpr std::size_t kMostWays = 3;
    std::vector<Stretch> kept;
    std::map<SpotId, std::vector<Stretch>> arriving;
    const auto send = [&](Stretch stretch) {
        (stretch.to ? arriving[*stretch.to] : kept).push_back(std::move(stretch));
    };
    for (auto first = stretches.begin(); first != stretches.end();) {
        const std::span out(
            first, std::find_if(first, stretches.end(), [&](const Stretch& one) { return one.from != first->from; }));
        const std::vector<Stretch> in = first->from ? std::move(arriving[*first->from]) : std::vector<Stretch>();
        const bool isBridged =
            first->from && std::min(in.size(), out.size()) <= 1 && in.size() * out.size() <= kMostWays;
        if (!isBridged) kept.insert(kept.end(), in.begin(), in.end());
        for (const Stretch& onward : out) {
            if (!isBridged) send(onward);
            for (std::size_t index = 0; isBridged && index < in.size(); ++index) send(joined(in[index], onward));
        }
        first += std::ssize(out);
    }
    return kept;
}

}  // namespace

JourneyNet journeyNetOf(const PassengerGraph& graph, const Group& group, const BySpot<PassengerGraph::Onward>& onward,
                        double limit) {
    constexpr double kRounding = 1e-6;
    JourneyNet net{{}, minutesOfCost(group.optOutCost)};
    limit = std::min(limit + kRounding, net.leastOfTheRest - kRounding);
    // The least cost of reaching each spot. Every hop leads to a higher spot, so the loop below can walk this map while
    // it adds to it.
    std::map<SpotId, double> reached;
    const auto offer = [&](std::optional<SpotId> from, double before, const Hop& hop) {
        const double whole = before + hop.minutes + onward[hop.to].minutes;
        if (whole > limit) {
            net.leastOfTheRest = std::min(net.leastOfTheRest, whole);
            return;
        }
        const bool arrives = onward[hop.to].hop == nullptr;
        net.stretches.push_back({from, arrives ? std::nullopt : std::optional(hop.to), hop.minutes});
        if (hop.needs) net.stretches.back().needs = {*hop.needs};
        if (arrives) return;
        double& best = reached.try_emplace(hop.to, kNoJourney).first->second;
        best = std::min(best, before + hop.minutes);
    };
    for (const auto& [spot, minutes] : graph.accessOf(group)) offer(std::nullopt, 0, {{}, spot, minutes});
    for (const auto& [spot, minutes] : reached) {
        for (auto hop = std::ranges::lower_bound(graph.hops(), spot, {}, &Hop::from);
             hop != graph.hops().end() && hop->from == spot; ++hop)
            offer(spot, minutes, *hop);
    }
    net.stretches = bridged(net.stretches);
    return net;
}

}  // namespace turnback::detail::exact
