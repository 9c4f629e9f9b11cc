#include "engine/stock/core.h"

#include <algorithm>

#include "engine/mip/solve.h"
#include "engine/stock/chains.h"
#include "engine/stock/unit_graph.h"

namespace turnback::detail::stock {
namespace {

/// For each unit whose restriction is broken, finds the route of least regret that keeps it. The chains along that
/// route will have to adapt, so their connections get the `Candidate::bound` up to which transitions should join the
/// core. All other connections get minus infinity.
IdVector<ConnectionId, double> boundsOfRemedies(const Problem& problem, Solution solution) {
    const ChainCosts costs(problem, solution.prices);
    const auto regretOf = [&](const Step& step) {
        return costs.regretOf(step.connection, problem.connections[step.connection].transitions[step.transition]);
    };
    const StepCost cost = [&](const Step& step) {
        return step.isInYard() || solution.choice[step.connection] == step.transition ? 0 : 1 + regretOf(step);
    };
    IdVector<ConnectionId, double> bounds(problem.connections.size(), -mip::kInfinity);
    for (const auto& [number, route] : routeUnits(problem, solution, false)) {
        const Unit& unit = problem.units[number];
        if (!breaksRestriction(problem, unit, route)) continue;
        const Route remedy = cheapestRouteOf(problem, unit, UnitGraph(problem, unit, nullptr), cost).value();
        for (const Step& step : remedy) {
            if (step.isInYard()) continue;
            std::size_t index = step.connection.index();
            while (problem.connections[ConnectionId(index)].in) --index;
            do {
                double& bound = bounds[ConnectionId(index)];
                bound = std::max(bound, solution.pricedBound + regretOf(step) + problem.penalties.newShunting);
            } while (problem.connections[ConnectionId(index++)].out);
        }
    }
    return bounds;
}

}  // namespace

std::vector<Candidate> candidatesFor(const Problem& problem, const Solution& solution) {
    const ChainCosts costs(problem, solution.prices);
    std::vector<Candidate> candidates;
    for (const ConnectionId id : problem.connections.ids()) {
        const std::vector<Transition>& transitions = problem.connections[id].transitions;
        for (std::size_t index = 0; index < transitions.size(); ++index) {
            const double bound = solution.pricedBound + costs.regretOf(id, transitions[index]);
            if (bound < solution.objective && index != solution.choice[id]) candidates.push_back({bound, id, index});
        }
    }
    std::ranges::sort(candidates);
    return candidates;
}

Core::Core(const Problem& whole, const Choice& choice, std::span<const Candidate> further) : problem_(whole) {
    for (const std::size_t transition : choice) kept_.add({transition});
    for (const Candidate& candidate : further) kept_[candidate.connection].push_back(candidate.transition);
    for (Trip& trip : problem_.trips) trip.options.clear();
    const auto keepOption = [&](std::optional<TripId> trip, std::uint16_t& option) {
        if (!trip) return;
        std::vector<Option>& kept = problem_.trips[*trip].options;
        const Option& wanted = whole.trips[*trip].options[option];
        option = static_cast<std::uint16_t>(std::ranges::find(kept, wanted.composition, &Option::composition) -
                                            kept.begin());
        if (option == kept.size()) kept.push_back(wanted);
    };
    for (const ConnectionId id : kept_.ids()) {
        Connection& connection = problem_.connections[id];
        connection.transitions.clear();
        std::ranges::sort(kept_[id]);
        for (const std::size_t index : kept_[id]) {
            Transition& transition = connection.transitions.emplace_back(whole.connections[id].transitions[index]);
            keepOption(connection.in, transition.from);
            keepOption(connection.out, transition.to);
        }
    }
}

Choice Core::narrowed(Choice choice) const {
    for (const ConnectionId id : choice.ids())
        choice[id] = static_cast<std::size_t>(std::ranges::find(kept_[id], choice[id]) - kept_[id].begin());
    return choice;
}

Choice Core::widened(Choice choice) const {
    for (const ConnectionId id : choice.ids()) choice[id] = kept_[id][choice[id]];
    return choice;
}

Solution solveCoresByPaths(const Problem& problem, const Effort& effort, Solution start) {
    Solution best = withRestrictions(problem, std::move(start));
    for (std::size_t size = problem.connections.size();; size *= 2) {
        best.status = mip::statusOf(best.objective, best.bound, allowanceFor(problem, best, effort), effort.deadline);
        if (best.status <= SolveStatus::WithinGap || effort.deadline.isOver()) return best;
        const IdVector<ConnectionId, double> remedies = boundsOfRemedies(problem, best);
        std::vector<Candidate> further;
        double boundOfOthers = mip::kInfinity;
        for (const Candidate& candidate : candidatesFor(problem, best)) {
            if (further.size() < size || candidate.bound <= remedies[candidate.connection]) {
                further.push_back(candidate);
            } else {
                boundOfOthers = std::min(boundOfOthers, candidate.bound);
            }
        }
        const bool isPartial = boundOfOthers < mip::kInfinity;
        const Core core(problem, best.choice, further);
        Effort share = effort;
        share.deadline = effort.deadline.part(isPartial ? 0.5 : 1);
        Solution from = best;
        from.choice = core.narrowed(best.choice);
        const Solution found = solveByPaths(core.problem(), share, std::move(from));
        best.bound = std::max(best.bound, std::min(found.bound, boundOfOthers));
        best.choice = core.widened(found.choice);
        best.objective = found.objective;
        best.boardings = found.boardings;
        best.bound = std::min(best.bound, best.objective);
        if (isPartial) continue;
        best.status = found.status;
        return best;
    }
}

}  // namespace turnback::detail::stock
