#include "engine/search/concepts/concept_archive.h"

#include <cmath>

namespace turnback::detail {

void ConceptArchive::calibrate(std::span<const Candidate> first) {
    const Objectives& normal = session_.normal.objectives;
    const Objectives best = std::ranges::min_element(first, {}, [&](const Candidate& one) {
                                return badnessOf(one.score.objectives, {});
                            })->score.objectives;
    yardstick_ = {std::max(1.0, best.passengerCost - normal.passengerCost), 1, std::max(1.0, best.deviation)};
    for (const Candidate& one : first)
        yardstick_.operatingCost =
            std::max(yardstick_.operatingCost, std::abs(one.score.objectives.operatingCost - normal.operatingCost));
}

ConceptArchive::Point ConceptArchive::pointOf(const Candidate& candidate) const {
    Point point{*candidate.plan.madeFrom, candidate.score.objectives, candidate.plan.trains.size()};
    double orders = lengthOf(point.orders);
    if (const std::optional<Concept>& inForce = session_.situation.inForce().madeFrom)
        orders += static_cast<double>(
            std::ranges::count_if(point.orders.orders, [&](const Order& order) { return !inForce->has(order); }));
    for (const Objective objective : kObjectives)
        point.objectives[objective] += kWorthOfAnOrder * yardstick_[objective] * orders;
    return point;
}

double ConceptArchive::badnessOf(const Objectives& objectives, Preference preference) const {
    // Until a concept is within the limits, the search heads for them.
    constexpr double kWeightOfExcess = 10;
    double badness = detail::badnessOf(objectives, session_.normal.objectives, preference);
    for (const Objective objective : kObjectives)
        badness += kWeightOfExcess * session_.guidance.limits.excess(objectives, objective) /
                   std::max(1.0, yardstick_[objective]);
    return badness;
}

bool ConceptArchive::add(const Concept& tried, std::optional<Candidate> found) {
    constexpr std::size_t kMostConcepts = 150;
    std::optional<Point>& outcome = outcomes_[tried];
    if (!found) return false;
    outcome = pointOf(*found);
    outcomes_[outcome->orders] = outcome;
    found->score.objectives = outcome->objectives;
    const auto isWithinLimits = [&](const Pointer& entry) {
        return session_.guidance.limits.admit(entry->trueScore.objectives);
    };
    const Pointer candidate = std::make_shared<Candidate>(std::move(*found));
    if (isWithinLimits(candidate))
        archive_.eraseIf([&](std::size_t index) { return !isWithinLimits(entries()[index]); });
    if (!isWithinLimits(candidate) && std::ranges::any_of(entries(), isWithinLimits)) return false;
    if (!archive_.add(candidate)) return false;
    if (entries().size() <= kMostConcepts) return true;
    std::vector<bool> dropped =
        mostCrowded(archive_.points(), session_.normal.objectives, kMostConcepts * 4 / 5, session_.bound);
    archive_.eraseIf([&, best = bestFor({}).objectives](std::size_t index) {
        return dropped[index] && archive_.points()[index] != best;
    });
    return true;
}

const std::optional<ConceptArchive::Point>* ConceptArchive::outcomeOf(const Concept& orders) const {
    const auto known = outcomes_.find(orders);
    return known != outcomes_.end() ? &known->second : nullptr;
}

ConceptArchive::Point ConceptArchive::bestFor(Preference preference) const {
    const Pointer best = std::ranges::min(
        entries(), {}, [&](const Pointer& entry) { return badnessOf(entry->score.objectives, preference); });
    return pointOfEntry(best);
}

Front ConceptArchive::front() const {
    // The best concept is on the front even if another beats it for the forecast end, or by windfalls or further
    // orders. One that changes several times as much is left out, since nobody would issue it, unless even that is
    // little.
    const auto best = *std::ranges::find(entries(), bestFor({}).objectives,
                                         [](const Pointer& entry) { return entry->score.objectives; });
    const double mostDeviation = std::max(kMostChange * (best->trueScore.objectives.deviation + kLeastChangeThatCounts),
                                          std::isfinite(session_.bound) ? session_.bound / 2 : 0);
    Archive<Candidate> published = archive_;
    published.eraseIf([&](std::size_t index) {
        const Pointer& entry = archive_.entries()[index];
        const Objectives& own = entry->trueScore.objectives;
        return entry != best && (own.isNoWorseThan(best->trueScore.objectives) || own.deviation > mostDeviation);
    });
    return publishedFrontOf(published);
}

}  // namespace turnback::detail
