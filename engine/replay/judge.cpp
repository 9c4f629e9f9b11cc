#include "engine/replay/judge.h"

#include <algorithm>

#include "engine/evaluation/recommendation.h"
#include "engine/passengers/flows/delays.h"
#include "engine/rules/check.h"

namespace turnback {

SearchOptions exerciseSearchOptions(const Scenario& scenario, std::uint64_t seed) {
    constexpr std::size_t kWork = 12'000'000;
    std::size_t size = scenario.demand.size() + 1;
    for (const Train& train : scenario.trains) size += train.legCount();
    return {.seed = seed, .iterations = std::clamp<std::int64_t>(static_cast<std::int64_t>(kWork / size), 100, 1000)};
}

Judge::Judge(std::shared_ptr<const Situation> truth, const Exercise& exercise, const SearchOptions& options)
    : truth_(std::move(truth)),
      costWeight_(exercise.costWeight),
      deviationWeight_(exercise.deviationWeight),
      forbidden_(exercise.forbidden),
      options_(options),
      reporter_(truth_, options.seed) {
    normal_ = outcomeOf("Normal service", std::make_shared<Plan>(), {}, *truth_);
    normal_.points = 0;
    normal_.conflicts.clear();
}

double Judge::pointsOf(double passengerMinutes, const Objectives& objectives) const {
    return passengerMinutes + costWeight_ * (objectives.operatingCost - normal_.score.objectives.operatingCost) +
           deviationWeight_ * objectives.deviation;
}

Outcome Judge::outcomeOf(std::string name, std::shared_ptr<const Plan> plan, std::span<const Announcement> told,
                         const Situation& rules) {
    const Simulation simulation = simulate(truth_->scenario(), told);
    const Score score = reporter_.score(*plan);
    return {std::move(name),
            plan,
            score,
            simulation.totals,
            overdueOf(truth_->scenario(), simulation).simulated,
            pointsOf(simulation.totals.lateness.minutes - normal_.simulated.lateness.minutes, score.objectives),
            checkPlan(rules, *plan),
            summarise(measuresOf(*truth_, *plan))};
}

Outcome Judge::outcomeOf(std::string name, const Replay& replay) {
    const Replay::Stage& last = replay.stages().back();
    // By the last news all is known, so its situation is the truth.
    return outcomeOf(std::move(name), last.plan, replay.announcements(replay.stages().size()), *last.situation);
}

Outcome Judge::outcomeOf(const ReferencePlan& reference) {
    const auto plan = std::make_shared<const Plan>(reference.plan);
    return outcomeOf(reference.name, plan, std::array{Announcement{truth_->now(), truth_->timetable(*plan)}}, *truth_);
}

// The search scores plans by the priority model, but points come from the simulation. So the search's most promising
// plans are simulated, and the best of those is taken.
Plan Judge::bestPlan(const Situation& situation, std::vector<Announcement> told, const Plan& start,
                     const std::stop_token& stop) const {
    constexpr std::size_t kMostSimulated = 24;
    // A start without orders would make the search go train by train, and the engine decides in orders.
    const Guidance guidance{.start = start.madeFrom ? std::optional(start) : std::nullopt, .forbidden = forbidden_};
    Front front = guidedSearch(situation, options_, guidance, stop).front;
    const auto pointsFor = [&](const Objectives& result) { return pointsOf(result.passengerCost, result); };
    const auto expectedOf = [&](const std::shared_ptr<const ScoredPlan>& found) {
        return pointsFor(detail::expectedObjectivesOf(found->plan, found->score.objectives));
    };
    std::ranges::stable_sort(front, {}, expectedOf);
    // Nobody stays at home in the simulation, so it values relief more highly, and half of its runs go to the plans
    // that are kindest to passengers.
    std::stable_sort(front.begin() + std::min<std::ptrdiff_t>(std::ssize(front), kMostSimulated / 2), front.end(),
                     [](const auto& a, const auto& b) {
                         return detail::expectedObjectivesOf(a->plan, a->score.objectives).passengerCost <
                                detail::expectedObjectivesOf(b->plan, b->score.objectives).passengerCost;
                     });
    front.resize(std::min(front.size(), kMostSimulated));
    // Only the forecast end is simulated, so each plan comes with the points that the other ends are expected to add.
    std::vector<std::pair<const Plan*, double>> candidates;
    for (const auto& found : front)
        candidates.emplace_back(&found->plan, expectedOf(found) - pointsFor(found->score.objectives));
    if (front.empty() || (isRunnable(situation, start) && front.front()->plan.otherEnds.empty()))
        candidates.emplace_back(&start, 0);

    told.emplace_back();
    // The rules excuse a train that is ended where it already stands from having a platform. Plans are ranked first by
    // their conflicts when checked from the start, so that one which gives it a platform is preferred.
    const Situation fromTheStart(situation.scenario());
    std::vector<std::pair<std::size_t, double>> points;
    for (const auto& [plan, risk] : candidates) {
        told.back() = {situation.now(), situation.timetable(*plan)};
        points.emplace_back(checkPlan(fromTheStart, *plan).size(),
                            risk + pointsOf(simulate(situation.scenario(), told).totals.lateness.minutes,
                                            {0, operatingCost(situation, *plan), deviation(situation, *plan)}));
    }
    return *candidates[static_cast<std::size_t>(std::ranges::min_element(points) - points.begin())].first;
}

Plan Judge::decide(const Replay& replay, const std::stop_token& stop) const {
    return bestPlan(*replay.pendingSituation(), replay.announcements(replay.stages().size()), replay.withoutOrders(),
                    stop);
}

Outcome Judge::withHindsight(const Replay& replay, std::size_t stage, const Outcome& toBeat,
                             const std::stop_token& stop) {
    const Situation& then = *replay.stages().at(stage).situation;
    const Situation knowing(truth_->scenario(), then.inForce(), then.now());
    std::vector<Announcement> told = replay.announcements(stage);
    const auto plan = std::make_shared<const Plan>(bestPlan(knowing, told, *toBeat.plan, stop));
    told.push_back({knowing.now(), knowing.timetable(*plan)});
    Outcome found = outcomeOf(toBeat.name, plan, told, knowing);
    return found.points < toBeat.points && found.conflicts.size() <= toBeat.conflicts.size() ? found : toBeat;
}

}  // namespace turnback
