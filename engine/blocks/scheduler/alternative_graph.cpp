#include "engine/blocks/scheduler/alternative_graph.h"

#include <algorithm>

#include <queue>

namespace turnback::detail::scheduler {
namespace {

/// The alternative graph with one arc of every pair selected. A node is an event's index in the wished list, and an arc
/// says that one event must come before another.
class AlternativeGraph {
public:
    AlternativeGraph(const Problem& problem, const Events& wished)
        : problem_(problem), events_(wished), before_(wished.size()), after_(wished.size()) {
        IdVector<OperationId, std::optional<std::size_t>> nodes(problem.operations.size());
        for (std::size_t node = 0; node < wished.size(); ++node) nodes[wished[node].starts] = node;
        IdVector<ResourceId, std::vector<Visit>> visits(problem.resources);
        for (std::size_t node = 0; node < wished.size(); ++node) {
            for (const Precedence& precedence : problem.operations[wished[node].starts].follows) {
                if (nodes[precedence.other]) addArc(*nodes[precedence.other], node);
            }
            if (wished[node].isEntry()) continue;
            const std::size_t taken = nodes[wished[node].ends].value();
            addArc(taken, node);
            for (const Claim& claim : problem.operations[wished[node].ends].claims)
                visits[claim.resource].push_back({wished[taken].time, wished[node].time, taken, node});
        }
        for (std::vector<Visit>& ofResource : visits) select(ofResource);
    }

    [[nodiscard]] std::variant<Events, Deadlock> sorted() const {
        using Entry = std::pair<Tick, std::size_t>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
        std::vector<std::size_t> open;
        for (std::size_t node = 0; node < events_.size(); ++node) {
            if (open.emplace_back(before_[node].size()) == 0) ready.emplace(events_[node].time, node);
        }
        Events order;
        while (!ready.empty()) {
            const std::size_t node = ready.top().second;
            ready.pop();
            order.push_back(events_[node]);
            for (const std::size_t next : after_[node]) {
                if (--open[next] == 0) ready.emplace(events_[next].time, next);
            }
        }
        if (order.size() == events_.size()) return order;
        return cycleAmong(open);
    }

private:
    struct Visit {
        Tick from;
        Tick until;
        std::size_t taken;
        std::size_t left;
        auto operator<=>(const Visit&) const = default;
    };

    [[nodiscard]] JobId jobOf(std::size_t node) const { return problem_.operations[events_[node].starts].job; }

    void addArc(std::size_t from, std::size_t to) {
        after_[from].push_back(to);
        before_[to].push_back(from);
    }

    /// Puts the visits to one resource in order of time. A train blocks the resource until it starts its next
    /// operation, so the arc to the following train leaves from that event.
    void select(std::vector<Visit>& visits) {
        std::ranges::sort(visits);
        for (std::size_t next = 1; next < visits.size(); ++next) {
            if (jobOf(visits[next - 1].taken) != jobOf(visits[next].taken))
                addArc(visits[next - 1].left, visits[next].taken);
        }
    }

    /// Finds a cycle among the nodes that could not be sorted. Each of them has a predecessor that could not be sorted
    /// either, so walking back from the earliest must come round to a node again.
    [[nodiscard]] Deadlock cycleAmong(const std::vector<std::size_t>& open) const {
        const auto earliestOpen = [&](std::size_t node) { return std::pair(open[node] == 0, events_[node].time); };
        std::vector<std::size_t> path{0};
        for (std::size_t node = 1; node < open.size(); ++node)
            path[0] = std::ranges::min(path[0], node, {}, earliestOpen);
        while (std::ranges::count(path, path.back()) == 1)
            path.push_back(std::ranges::min(before_[path.back()], {}, earliestOpen));
        Deadlock deadlock;
        for (auto node = std::ranges::find(path, path.back()); node + 1 != path.end(); ++node) {
            if (jobOf(node[0]) != jobOf(node[1])) deadlock.push_back({events_[*node].starts, jobOf(node[1])});
        }
        return deadlock;
    }

    const Problem& problem_;
    const Events& events_;
    std::vector<std::vector<std::size_t>> before_;
    std::vector<std::vector<std::size_t>> after_;
};

}  // namespace

std::variant<Events, Deadlock> sequence(const Problem& problem, const Events& wished) {
    return AlternativeGraph(problem, wished).sorted();
}

}  // namespace turnback::detail::scheduler
