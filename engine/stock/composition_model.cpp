#include <algorithm>
#include <cmath>

#include "engine/mip/relaxation.h"
#include "engine/mip/solve.h"
#include "engine/stock/chains.h"
#include "engine/stock/composition_program.h"
#include "engine/stock/core.h"

namespace turnback::detail::stock {
namespace {

/// Solves the Composition Model without giving the solver all of a day's transitions, since few of them can be part of
/// a good circulation.
/// 1. Column generation solves the linear relaxation. Its duals put a price on each unit in each yard, and under those
///    prices each chain of trips is a shortest path (`ChainCosts`). The paths give new transitions, a lower bound and a
///    greedy solution.
/// 2. The solver gets the transitions found so far and those of least reduced cost, and then ever more, until the
///    prices prove that the rest cannot gain more than the gap allows.
class CompositionSearch {
public:
    CompositionSearch(const Problem& problem, const Effort& effort) : problem_(problem), effort_(effort) {}

    Solution solve(const std::optional<Choice>& start) && {
        const ChainCosts unpriced(problem_, best_.prices);
        for (const ConnectionId id : problem_.connections.ids())
            best_.bound += problem_.connections[id].in ? 0 : unpriced.leastCost(id);
        best_.pricedBound = best_.bound;
        if (start) offer(*start);
        offer(greedyChoice(problem_, unpriced));
        if (!isDone()) relax();
        for (std::size_t more = problem_.connections.size(); !isDone() && branch(more);) more *= 8;
        best_.bound = std::min(best_.bound, best_.objective);
        best_.status = mip::statusOf(best_.objective, best_.bound, allowance(), effort_.deadline);
        return std::move(best_);
    }

private:
    [[nodiscard]] double allowance() const { return allowanceFor(problem_, best_, effort_); }
    [[nodiscard]] bool isDone() const {
        return effort_.deadline.isOver() ||
               mip::statusOf(best_.objective, best_.bound, allowance(), effort_.deadline) <= SolveStatus::WithinGap;
    }

    void offer(Choice choice) {
        const double cost = problem_.costOf(choice);
        if (cost >= best_.objective) return;
        best_.objective = cost;
        best_.choice = std::move(choice);
        program_.admit(best_.choice);
    }

    void relax() {
        mip::Relaxation relaxation(program_.model());
        const Deadline deadline = effort_.deadline.part(0.7);
        // The relaxation may leave only part of a trip without a unit, and so pay only part of a huge penalty, which
        // makes its bound useless. So try to prove that the count of such trips must be rounded up.
        while (priceOut(relaxation, deadline, best_) && !isDone()) {
            const double unrun = program_.unrunIn(relaxation);
            const double whole = std::floor(unrun + 1e-4);
            if (unrun - whole < 1e-4) return;
            program_.limitUnrun({0, whole}, 30 * best_.objective);
            Solution fewer;
            priceOut(relaxation, deadline, fewer);
            const bool isRuledOut = fewer.bound >= best_.objective && problem_.tripsWithoutUnit(best_.choice) > whole;
            if (isRuledOut) best_.leastUnrun = static_cast<int>(whole) + 1;
            program_.limitUnrun(mip::atLeast(best_.leastUnrun));
            if (!isRuledOut) return;
        }
    }

    /// Adds transitions by column generation until the relaxation is solved, and returns whether it is. `proof` gets
    /// the best bound found, with its prices.
    bool priceOut(mip::Relaxation& relaxation, const Deadline& deadline, Solution& proof) {
        while (!isDone() && proof.bound < best_.objective && relaxation.solve(deadline) == SolveStatus::Optimal) {
            Prices prices = program_.pricesIn(relaxation);
            const ChainCosts costs(problem_, prices);
            double bound = relaxation.objective();
            for (const ConnectionId id : problem_.connections.ids()) {
                if (!problem_.connections[id].in)
                    bound += costs.leastCost(id) - relaxation.dualOf(program_.rowOfChain(id));
            }
            if (bound > proof.bound) {
                proof.bound = proof.pricedBound = bound;
                proof.prices = std::move(prices);
            }
            offer(greedyChoice(problem_, costs));
            if (relaxation.objective() - proof.bound < 1e-6 || !program_.admit(costs.cheapest())) return true;
        }
        return false;
    }

    /// Solves the integer program over the transitions so far and the `more` most promising others. Returns whether
    /// another round could still gain anything.
    bool branch(std::size_t more) {
        std::vector<Candidate> candidates = candidatesFor(problem_, best_);
        std::erase_if(candidates, [&](const Candidate& one) { return program_.has(one.connection, one.transition); });
        for (const Candidate& candidate : std::span(candidates).first(std::min(more, candidates.size())))
            program_.admit(candidate.connection, candidate.transition);
        const bool isPartial = more < candidates.size();
        const double boundOfOthers = isPartial ? candidates[more].bound : mip::kInfinity;

        const mip::Outcome outcome =
            mip::solve(effort_.solver, {program_.model(), effort_.deadline.part(isPartial ? 0.6 : 1), allowance() / 2,
                                        program_.valuesOf(best_.choice)});
        if (outcome.values) offer(program_.choiceIn(*outcome.values));
        best_.bound = std::max(best_.bound, std::min(outcome.bound, boundOfOthers));
        return isPartial || outcome.status == SolveStatus::WithinGap;
    }

    const Problem& problem_;
    const Effort& effort_;
    CompositionProgram program_{problem_};
    Solution best_{.objective = mip::kInfinity, .prices = {problem_.slotTable(0.0)}};
};

}  // namespace

Solution solveByCompositions(const Problem& problem, const Effort& effort, const std::optional<Choice>& start) {
    return CompositionSearch(problem, effort).solve(start);
}

}  // namespace turnback::detail::stock
