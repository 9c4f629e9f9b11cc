#include "engine/stock/transitions.h"

#include <algorithm>

namespace turnback::detail::stock {
namespace {

double shuntingCost(const StockPenalties& penalties, const ExpectedShunting& expected, std::span<const TypeId> moved,
                    bool couples) {
    const auto costOf = [&](const std::vector<TypeId>& awaited, bool happens) {
        if (!happens) return awaited.empty() ? 0 : penalties.cancelledShunting;
        if (awaited.empty()) return penalties.newShunting;
        return std::ranges::is_permutation(awaited, moved) ? 0 : penalties.alteredShunting;
    };
    return costOf(expected.coupled, !moved.empty() && couples) + costOf(expected.uncoupled, !moved.empty() && !couples);
}

class TransitionLister {
public:
    TransitionLister(Problem& problem, const Connection& connection, const ExpectedShunting& expected)
        : problem_(problem), connection_(connection), expected_(expected) {}

    std::vector<Transition> list() && {
        for (std::size_t from = 0; from < problem_.optionCount(connection_.in); ++from) {
            std::vector<TypeId> arriving = problem_.compositionOf(connection_.in, from).units;
            if (connection_.reverses) std::ranges::reverse(arriving);
            for (std::size_t to = 0; to < problem_.optionCount(connection_.out); ++to) {
                // This is a copy, since numbering the moved units may reallocate the list of compositions.
                const std::vector<TypeId> leaving = problem_.compositionOf(connection_.out, to).units;
                const Transition bare{static_cast<std::uint16_t>(from), static_cast<std::uint16_t>(to), kNoUnits,
                                      leaving.size() > arriving.size()};
                bare.couples ? addChanges(bare, arriving, leaving) : addChanges(bare, leaving, arriving);
            }
        }
        return std::move(transitions_);
    }

private:
    void addChanges(Transition transition, std::span<const TypeId> staying, std::span<const TypeId> longer) {
        const std::size_t moved = longer.size() - staying.size();
        const ShuntingRule& rule = problem_.rules.at(connection_.station);
        Side side = transition.couples ? rule.couples : rule.uncouples;
        if (expected_.isDone) side = Side::None;
        if (moved == 0 || staying.empty()) side = Side::Rear;
        const bool atRear =
            (side == Side::Rear || side == Side::Both) && std::ranges::equal(staying, longer.first(staying.size()));
        if (atRear) add(transition, longer.last(moved));
        // Where both ends give the same composition, the end matters only to units with a restriction.
        if (atRear && problem_.rules.fleet().restrictions.empty()) return;
        transition.atFront = true;
        if ((side == Side::Front || side == Side::Both) && std::ranges::equal(staying, longer.last(staying.size())))
            add(transition, longer.first(moved));
    }

    void add(Transition transition, std::span<const TypeId> moved) {
        transition.moved = problem_.rules.numberOf(moved);
        if (!expected_.isFirstPlan || (connection_.in && connection_.out))
            transition.cost = shuntingCost(problem_.penalties, expected_, moved, transition.couples);
        transitions_.push_back(transition);
    }

    Problem& problem_;
    const Connection& connection_;
    const ExpectedShunting& expected_;
    std::vector<Transition> transitions_;
};

}  // namespace

std::vector<Transition> transitionsAt(Problem& problem, const Connection& connection,
                                      const ExpectedShunting& expected) {
    if (connection.out && problem.trips[*connection.out].hasLeft) return {Transition()};
    return TransitionLister(problem, connection, expected).list();
}

}  // namespace turnback::detail::stock
