#pragma once

#include "engine/evaluation/shortlist.h"
#include "engine/search/common/archive.h"

namespace turnback::detail {

/// A plan as a search judges it. Extras and buses are there for those whom the disruption hurts, so by default its
/// `score` leaves out what other passengers gain against normal service. What is published is always the true score.
struct Candidate : ScoredPlan {
    Score trueScore;
    /// The plan with its true score, once it has been published.
    mutable std::shared_ptr<const ScoredPlan> published;
};

/// Scores the plan from the one that the evaluator has rescored last.
inline Candidate judge(Evaluator& evaluator, Plan plan, bool creditsWindfalls) {
    const Score score = evaluator.rescore(plan);
    Candidate candidate{{std::move(plan), score}, score};
    if (!creditsWindfalls) candidate.score.objectives.passengerCost += evaluator.assigner().windfall();
    return candidate;
}

/// The archive's plans with their true scores, without those that are then dominated. Only one thread at a time may
/// call this.
template <class Entry>
Front publishedFrontOf(const Archive<Entry>& archive) {
    Archive<ScoredPlan> front;
    for (const std::shared_ptr<const Entry>& entry : archive.entries()) {
        if (entry->score != entry->trueScore && !entry->published)
            entry->published = std::make_shared<ScoredPlan>(ScoredPlan{entry->plan, entry->trueScore});
        front.add(entry->published ? entry->published : entry);
    }
    return front.front();
}

/// The archive's entries that fill the roles of the published shortlist, in the order of the roles.
template <class Entry>
std::vector<std::shared_ptr<const Entry>> shortlistedIn(const Archive<Entry>& archive, const Objectives& normal) {
    const Front front = publishedFrontOf(archive);
    const Shortlist shortlist(front, normal);
    std::vector<std::shared_ptr<const Entry>> listed;
    for (const Role role : shortlist.roles())
        listed.push_back(*std::ranges::find(archive.entries(), front[shortlist[role]]->score, &Entry::trueScore));
    return listed;
}

}  // namespace turnback::detail
