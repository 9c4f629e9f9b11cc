#include "engine/search/concepts/appraiser.h"

#include "engine/rules/check.h"

namespace turnback::detail {

Appraiser::Appraiser(const Session& session, const Brief& brief, const std::vector<PossibleEnd>& ends)
    : session_(session), brief_(brief), ends_(ends) {
    expanders_.emplace_back(session.situation);
    for (const PossibleEnd& end : ends) expanders_.emplace_back(*end.situation);
}

std::optional<Candidate> Appraiser::appraise(const Concept& orders, Evaluator& evaluator, Patience patience) {
    constexpr std::size_t kTrainsOfAnyMove = 40;
    const bool mayThin = patience.mayThin;
    std::optional<std::size_t> mostTrains;
    if (patience.trainsOfParent) mostTrains = *patience.trainsOfParent * 3 / 2 + kTrainsOfAnyMove;
    std::vector<Expansion> expansions;
    for (Expander& expander : expanders_) {
        std::optional<Expansion> expansion =
            mayThin ? expander.expand(orders)
                    : expander.expandIfRunnable(orders, std::exchange(mostTrains, std::nullopt));
        if (!expansion) return std::nullopt;
        const Plan& plan = expansion->plan;
        if (expansions.empty() && (!brief_.admits(plan) || (mayThin && !isRunnable(session_.situation, plan))))
            return std::nullopt;
        expansions.push_back(std::move(*expansion));
    }
    Concept lean;
    for (std::size_t index = 0; index < orders.orders.size(); ++index) {
        const auto isIdle = [&](const Expansion& one) { return std::ranges::count(one.idleOrders, index) > 0; };
        if (brief_.isFixed(orders.orders[index]) || !std::ranges::all_of(expansions, isIdle))
            lean.orders.push_back(orders.orders[index]);
    }
    // An idle order may still keep a train from queueing, so the rest has to be expanded again.
    if (lean != orders) {
        if (std::optional<Candidate> leaner = appraise(lean, evaluator, patience)) return leaner;
    }

    Candidate candidate = judge(evaluator, std::move(expansions.front().plan), false);
    const Objectives asForecast = candidate.score.objectives;
    for (std::size_t index = 0; index < ends_.size(); ++index) {
        const Candidate other = judge(evaluator, std::move(expansions[index + 1].plan), false);
        const auto [passengerCost, operatingCost, deviation] = other.trueScore.objectives;
        candidate.plan.otherEnds.push_back(
            {ends_[index].situation->allClear(), ends_[index].likelihood, passengerCost, operatingCost, deviation});
        for (const Objective objective : kObjectives)
            candidate.score.objectives[objective] +=
                ends_[index].likelihood * (other.score.objectives[objective] - asForecast[objective]);
    }
    return candidate;
}

}  // namespace turnback::detail
