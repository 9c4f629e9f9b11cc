#include "engine/blocks/pair_bound.h"

#include <algorithm>

#include "engine/blocks/free_run.h"
#include "engine/blocks/routing.h"
#include "engine/mip/solve.h"

namespace turnback::detail::micro {
namespace {

using Batch = std::span<const Group>;

/// Merges consecutive groups into a limited number of batches. A batch counts as ready when its first group is, which
/// can only lower the bound.
std::vector<Batch> batchesOf(std::span<const Group> groups) {
    constexpr std::size_t kMostBatches = 24;
    const std::size_t count = std::min(groups.size(), kMostBatches);
    std::vector<Batch> batches;
    for (std::size_t batch = 0; batch < count; ++batch) {
        const std::size_t first = batch * groups.size() / count;
        batches.push_back(groups.subspan(first, (batch + 1) * groups.size() / count - first));
    }
    return batches;
}

double travelOf(Batch batch, Tick arrival) {
    double total = 0;
    for (const Group& group : batch)
        total += group.passengers * static_cast<double>(std::min(arrival, group.givesUp) - group.setsOut);
    return total;
}

/// Those who share a train are consecutive, so a solution is a path along the batches with an arc for each train. Its
/// relaxation is far tighter than that of the paper's flows with activations, whose optimum is the same.
double leastTravelInBatches(const std::vector<Batch>& batches, const std::vector<Combination>& combinations,
                            const Deadline& deadline) {
    mip::Model model;
    for (std::size_t batch = 0; batch < batches.size(); ++batch) model.rows.add(mip::exactly(batch == 0 ? 1 : 0));
    const auto addArc = [&](std::size_t first, std::size_t last, double cost) {
        const mip::ColumnId arc = model.columns.add({cost, {0, 1}, true});
        model.put(mip::RowId(first), arc, 1);
        if (last + 1 < batches.size()) model.put(mip::RowId(last + 1), arc, -1);
        return arc;
    };
    for (std::size_t batch = 0; batch < batches.size(); ++batch)
        addArc(batch, batch, travelOf(batches[batch], scheduler::kNever));
    for (const Combination& arrivalOf : combinations) {
        const mip::RowId once = model.rows.add(mip::atMost(1));
        for (std::size_t last = 0; last < batches.size(); ++last) {
            const Tick arrival = arrivalOf(batches[last].front().setsOut);
            double cost = 0;
            for (std::size_t first = last + 1; first-- > 0 && arrival < batches[last].back().givesUp;) {
                cost += travelOf(batches[first], arrival);
                model.put(once, addArc(first, last, cost), 1);
            }
        }
    }
    return mip::solve(Solver::Glpk, {model, deadline}).bound;
}

}  // namespace

double leastTravelOfPair(std::span<const Group> groups, const std::vector<Combination>& combinations,
                         const Deadline& deadline) {
    return std::max(0.0, leastTravelInBatches(batchesOf(groups), combinations, deadline));
}

double pairBoundOf(const Traffic& traffic, const Deadline& deadline) {
    constexpr double kSecondsForPair = 2;
    const FreeRun free(traffic);
    double total = ridersTravelSeconds(traffic, free.earliest());
    for (std::span<const Group> rest = traffic.groups; !rest.empty();) {
        const std::size_t origin = rest.front().origin;
        const std::size_t destination = rest.front().destination;
        const auto end = std::ranges::find_if(
            rest, [&](const Group& group) { return group.origin != origin || group.destination != destination; });
        const std::span<const Group> pair(rest.begin(), end);
        rest = {end, rest.end()};
        std::vector<Combination> combinations;
        for (std::size_t train = 0; train < traffic.trains().size(); ++train) {
            const std::vector<CorridorCall>& calls = traffic.trains()[train].calls;
            for (std::size_t call = 0; call + 1 < calls.size(); ++call) {
                if (!calls[call].board || calls[call].place != origin) continue;
                combinations.emplace_back([&free, train, call, destination](Tick time) {
                    return free.arrivalAt(destination, free.aboard(train, call, time));
                });
            }
        }
        // Each group with a train of its own is a bound too, and the better one where batches are coarse.
        double apart = 0;
        for (const Group& group : pair)
            apart += travelOf({&group, 1}, free.arrivalAt(destination, free.from(origin, group.setsOut)));
        const Deadline forPair = deadline.part(std::min(1.0, kSecondsForPair / (deadline.secondsLeft() + 1e-9)));
        total += deadline.isOver() ? apart : std::max(apart, leastTravelOfPair(pair, combinations, forPair));
    }
    return total;
}

}  // namespace turnback::detail::micro
