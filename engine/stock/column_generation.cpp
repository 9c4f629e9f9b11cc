#include <algorithm>

#include "engine/mip/solve.h"
#include "engine/stock/path_master.h"

namespace turnback::detail::stock {
namespace {

using UnitKind = std::tuple<TypeId, std::optional<TripId>, SlotId, const UnitRestriction*>;

UnitKind kindOf(const Unit& unit) {
    return {unit.type, unit.trip, unit.slot, unit.restriction};
}

std::vector<UnitGroup> groupsOf(const Problem& problem) {
    std::map<UnitKind, UnitGroup> alike;
    for (std::size_t number = 0; number < problem.units.size(); ++number)
        ++alike.try_emplace(kindOf(problem.units[number]), UnitGroup{number}).first->second.count;
    std::vector<UnitGroup> groups;
    groups.reserve(alike.size());
    for (const auto& [start, group] : alike) groups.push_back(group);
    return groups;
}

/// Solves the path model by branch and price. A column of the master problem (`PathMaster`) is one unit's route through
/// the day. There are too many to list, so each node of the search tree uses column generation: it solves the master
/// problem over the routes found so far, prices a shortest path for each group of units under the duals, and adds the
/// routes of negative reduced cost until there are none. The reduced costs also give a lower bound at every round. A
/// fractional solution is branched on depth first, with the branch that sets the value to 1 first.
class BranchAndPrice {
public:
    BranchAndPrice(const Problem& problem, const Effort& effort, Solution start)
        : problem_(problem), effort_(effort), best_(std::move(start)) {}

    Solution solve() && {
        std::vector<Node> open{{{}, best_.bound}};
        if (!isCloseEnough(best_.bound)) seed();
        double closedBound = mip::kInfinity;
        while (!open.empty() && !effort_.deadline.isOver()) {
            if (isCloseEnough(open.back().bound) || !explore(open)) {
                closedBound = std::min(closedBound, open.back().bound);
                open.pop_back();
            }
        }
        best_.bound = std::min(closedBound, best_.objective);
        for (const Node& node : open) best_.bound = std::min(best_.bound, node.bound);
        best_.status =
            mip::statusOf(best_.objective, best_.bound, allowanceFor(problem_, best_, effort_), effort_.deadline);
        return std::move(best_);
    }

private:
    struct Node {
        std::vector<Branch> branches;
        double bound = 0;
    };

    [[nodiscard]] bool isCloseEnough(double bound) const {
        return best_.objective - bound <= allowanceFor(problem_, best_, effort_) + 1e-5;
    }

    /// Builds the pricing graphs, and gives the master problem the routes of the starting solution.
    void seed() {
        for (const TypeId type : problem_.rules.types()) graphs_.add(UnitGraph(problem_, type));
        for (const Unit& unit : problem_.units) {
            if (unit.restriction != nullptr) placeGraphs_.try_emplace(unit.type, problem_, unit, nullptr);
        }
        Solution start = best_;
        for (const auto& [number, route] : routeUnits(problem_, start, true)) {
            const Unit& unit = problem_.units[number];
            const auto group = std::ranges::find_if(groups_, [&](const UnitGroup& candidate) {
                return kindOf(problem_.units[candidate.unit]) == kindOf(unit);
            });
            master_.addRoute(static_cast<std::size_t>(group - groups_.begin()), route);
        }
    }

    /// Solves the last open node, and replaces it by its two children. Returns false if the node is to be closed
    /// instead, because it is infeasible, has no fraction, or cannot gain enough.
    bool explore(std::vector<Node>& open) {
        Node& node = open.back();
        master_.follow(node.branches);
        do {
            if (!priceOut(node)) return effort_.deadline.isOver();
        } while (master_.addTransitionRows());

        std::optional<Branch> fraction = master_.findFraction();
        if (!fraction) {
            if (std::optional<Solution> found = master_.solution(); found && found->objective < best_.objective)
                best_ = std::move(*found);
            return false;
        }
        fraction->value = 0;
        node.branches.push_back(*fraction);
        Node taken = node;
        taken.branches.back().value = 1;
        open.push_back(std::move(taken));
        return true;
    }

    /// Generates columns until the node's relaxation is solved. Returns false if the node is infeasible, if its bound
    /// shows that it cannot gain enough, or if time runs out.
    bool priceOut(Node& node) {
        while (true) {
            const SolveStatus status = master_.solve(effort_.deadline);
            if (status == SolveStatus::Infeasible) node.bound = mip::kInfinity;
            if (status != SolveStatus::Optimal) return false;
            double bound = master_.objective();
            std::vector<std::pair<std::size_t, Route>> gainful;
            for (auto& [group, route] : cheapestRoutes()) {
                const double cost = master_.reducedCostOf(group, route);
                if (cost > -1e-6 - 1e-10 * master_.objective()) continue;
                bound += cost * groups_[group].count;
                gainful.emplace_back(group, std::move(route));
            }
            node.bound = std::max(node.bound, bound);
            if (isCloseEnough(node.bound)) return false;
            // Once the master problem has come down to the node's bound, no further route can improve it.
            if (gainful.empty() || master_.objective() <= node.bound + 1e-6) return true;
            for (const auto& [group, route] : gainful) master_.addRoute(group, route);
        }
    }

    [[nodiscard]] std::map<std::size_t, Route> cheapestRoutes() const {
        std::map<TypeId, CheapestRoutes> byType;
        std::map<std::size_t, Route> routes;
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            const Unit& unit = problem_.units[groups_[group].unit];
            const StepCost cost = [&](const Step& step) { return master_.reducedCostOf(group, step); };
            if (unit.restriction != nullptr) {
                routes[group] = cheapestRouteOf(problem_, unit, placeGraphs_.at(unit.type), cost).value();
            } else {
                const UnitGraph& graph = graphs_[unit.type];
                const CheapestRoutes& all = byType.try_emplace(unit.type, problem_, graph, cost).first->second;
                routes[group] = all.from(graph.startOf(unit)).value();
            }
        }
        return routes;
    }

    const Problem& problem_;
    const Effort& effort_;
    Solution best_;
    std::vector<UnitGroup> groups_ = groupsOf(problem_);
    /// An artificial unit costs more than the known solution, so no better solution uses a whole one.
    PathMaster master_{problem_, groups_, best_.objective + 1, best_.leastUnrun};
    IdVector<TypeId, UnitGraph> graphs_;
    std::map<TypeId, UnitGraph> placeGraphs_;
};

}  // namespace

Solution solveByPaths(const Problem& problem, const Effort& effort, Solution start) {
    return BranchAndPrice(problem, effort, std::move(start)).solve();
}

}  // namespace turnback::detail::stock
