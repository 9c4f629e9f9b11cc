#include <algorithm>

#include <fmt/format.h>

#include "engine/blocks/heuristics.h"
#include "engine/blocks/scheduler/alternative_graph.h"
#include "engine/blocks/traffic_builder.h"

namespace turnback::detail::micro {
namespace {

/// Decides the trains' usual ways. In the order of the plan's times, each stage gets the first of its ways that is free
/// then, or else the one that is free soonest.
class TrackAllocation {
public:
    explicit TrackAllocation(Traffic& traffic) : traffic_(traffic), freeAt_(traffic.problem.resources, 0) {}

    void allocate() {
        std::vector<const Stage*> stages;
        for (const std::vector<Stage>& ofTrain : traffic_.stages) {
            for (const Stage& stage : ofTrain) stages.push_back(&stage);
        }
        std::ranges::stable_sort(stages, {},
                                 [&](const Stage* stage) { return traffic_.steps[stage->front().first].planned; });
        for (const Stage* stage : stages) {
            const Way* best = &*std::ranges::min_element(*stage, {}, [&](const Way& way) { return overlapOf(way); });
            for (const Way& way : *stage) take(way, &way == best);
        }
    }

private:
    [[nodiscard]] Tick overlapOf(const Way& way) const {
        Tick overlap = 0;
        for (std::size_t index = way.first.index(); index <= way.last.index(); ++index) {
            for (const scheduler::Claim& claim : traffic_.problem.operations[OperationId(index)].claims)
                overlap = std::max(overlap, freeAt_[claim.resource] - traffic_.steps[OperationId(index)].planned);
        }
        return overlap;
    }

    void take(const Way& way, bool isUsual) {
        for (std::size_t index = way.first.index(); index <= way.last.index(); ++index) {
            const scheduler::Operation& operation = traffic_.problem.operations[OperationId(index)];
            traffic_.steps[OperationId(index)].isUsual = isUsual;
            if (!isUsual) continue;
            const Tick leaves = traffic_.steps[operation.successors.front()].planned;
            for (const auto& [resource, release] : operation.claims)
                freeAt_[resource] = std::max(freeAt_[resource], leaves + release);
        }
    }

    Traffic& traffic_;
    IdVector<scheduler::ResourceId, Tick> freeAt_;
};

std::string describe(const Traffic& traffic, const scheduler::Deadlock& deadlock) {
    std::vector<std::string> waits;
    for (const auto& [operation, ahead] : deadlock) {
        const std::vector<scheduler::Claim>& claims = traffic.problem.operations[operation].claims;
        waits.push_back(
            fmt::format("{} waits for {}{}", traffic.trains()[traffic.trainOf(operation)].label,
                        traffic.trains()[ahead.index()].label,
                        claims.empty() ? "" : " at " + traffic.facts.blocks[claims[0].resource.index()].name));
    }
    return fmt::format(
        "The timetable's order ends in a deadlock at {}: {}. The nearest order that can be run stands in for it.",
        formatTime(std::chrono::floor<std::chrono::minutes>(timeOf(traffic.steps[deadlock.front().operation].planned))),
        fmt::join(waits, ", and "));
}

/// The index of a train, and that of one of its legs.
using Leg = std::pair<std::size_t, std::size_t>;

std::optional<Leg> findLeg(const Traffic& traffic, const std::string& name,
                           const std::function<bool(StationId, StationId)>& fits) {
    for (std::size_t train = 0; train < traffic.trains().size(); ++train) {
        const std::vector<CorridorCall>& calls = traffic.trains()[train].calls;
        for (std::size_t leg = 0; leg + 1 < calls.size() && traffic.trains()[train].name == name; ++leg) {
            if (fits(calls[leg].station, calls[leg + 1].station)) return Leg(train, leg);
        }
    }
    return std::nullopt;
}

}  // namespace

void forcePrecedence(Traffic& traffic, const ForcedPrecedence& order) {
    const auto first =
        findLeg(traffic, order.first, [&](StationId from, StationId /*to*/) { return from == order.station; });
    if (!first)
        throw std::runtime_error(fmt::format(
            "No train \"{}\" leaves that station along the corridor in this time. Name another train or station.",
            order.first));
    const CorridorCall& next = traffic.trains()[first->first].calls[first->second + 1];
    const auto second = findLeg(traffic, order.second, [&](StationId from, StationId to) {
        return std::minmax(from, to) == std::minmax(order.station, next.station);
    });
    if (!second || order.first == order.second)
        throw std::runtime_error(fmt::format("No other train \"{}\" shares the line to {} with {}. Name one that does.",
                                             order.second, traffic.stationNames[next.place], order.first));
    for (const Way& ahead : traffic.stages[first->first][stageOfLeg(first->second)]) {
        for (const Way& behind : traffic.stages[second->first][stageOfLeg(second->second)])
            traffic.problem.addPrecedence(ahead.first, behind.first, 1);
    }
    traffic.facts.orders.push_back(order);
}

void findUsualOrder(Traffic& traffic) {
    TrackAllocation(traffic).allocate();
    auto order = scheduler::sequence(traffic.problem, plannedEvents(traffic));
    if (auto* events = std::get_if<Events>(&order)) {
        traffic.usualOrder = std::move(*events);
        return;
    }
    if (traffic.facts.orders.empty())
        traffic.facts.remarks.push_back(describe(traffic, std::get<scheduler::Deadlock>(order)));
    std::optional<Events> nearest = scheduleForTrains(traffic);
    if (!nearest) throw std::runtime_error("No way was found to keep all the forced orders. Remove one.");
    traffic.usualOrder = std::move(*nearest);
}

}  // namespace turnback::detail::micro
