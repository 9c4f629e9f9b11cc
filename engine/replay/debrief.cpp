#include "engine/replay/debrief.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/orders/line_edits.h"
#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "engine/orders/sides.h"
#include "engine/replay/default_plans.h"

namespace turnback {
namespace {

/// A smaller cost would be shown as none.
constexpr double kLeastCost = 0.5;

std::string joinedSentences(const std::vector<std::string>& sentences) {
    std::string text;
    for (const std::string& sentence : sentences) text += (text.empty() ? "" : " ") + detail::withFullStop(sentence);
    return text;
}

std::string ordersGivenIn(const Replay::Stage& stage, bool wereGiven) {
    const Situation& situation = *stage.situation;
    if (!wereGiven) return "No new orders";
    if (*stage.plan == situation.inForce()) return "The plan in force stands";
    if (const std::optional<detail::Concept>& orders = stage.plan->madeFrom) {
        std::vector<std::string> changes =
            detail::changesBetween(situation, situation.inForce().madeFrom.value_or(detail::Concept()), *orders);
        // The word is needed only to tell new orders from lifted ones.
        const bool liftsNone = changes.empty() || changes.front().starts_with("New: ");
        for (std::string& change : changes) change.erase(0, liftsNone ? std::string_view("New: ").size() : 0);
        return changes.empty() ? "The orders in force stand" : joinedSentences(changes);
    }
    std::vector<Measure> measures = measuresOf(situation, *stage.plan);
    std::erase_if(measures, [&](const Measure& measure) { return measure.time < situation.now(); });
    return measures.empty() ? "No measure from here on" : summarise(measures);
}

/// Words the orders of the better plan that the stage's plan lacks, and those that it should have done without.
std::string adviceOn(const Replay::Stage& stage, const Situation& truth, const Plan& better) {
    const Situation knowing(truth.scenario(), stage.situation->inForce(), stage.situation->now());
    const detail::Sides sides(knowing);
    const std::vector<detail::Order> given = sides.spread(detail::ordersOf(*stage.situation, *stage.plan));
    const detail::Concept best = detail::ordersOf(knowing, better);
    const std::vector<detail::Order> wanted = sides.spread(best);
    const auto sentencesOf = [&](const std::vector<detail::Order>& orders, const std::vector<detail::Order>& except) {
        detail::Concept others;
        std::ranges::set_difference(orders, except, std::back_inserter(others.orders));
        std::vector<std::string> sentences;
        for (const detail::Order& order : detail::joinedByLines(others.orders))
            sentences.push_back(detail::sentenceOf(knowing, best, order));
        return joinedSentences(sentences);
    };
    const std::string added = sentencesOf(wanted, given);
    const std::string dropped = sentencesOf(given, wanted);
    if (added.empty() && dropped.empty()) return "The same orders. The cost is that of not knowing the true end.";
    if (dropped.empty()) return "Also: " + added;
    return added.empty() ? "Without: " + dropped : added + " Instead of: " + dropped;
}

/// All runs are alike before their first decision, so what one is further from hindsight than it found is put down to
/// that decision.
void chargeFirstDecision(RunReview& run, const Outcome& hindsight) {
    double unexplained = run.outcome.points - hindsight.points;
    for (const DecisionReview& decision : run.decisions) unexplained -= decision.cost;
    if (!run.decisions.empty()) run.decisions.front().cost += unexplained;
}

class Debriefer {
public:
    Debriefer(const Scenario& scenario, const Exercise& exercise, const DebriefOptions& options, std::stop_token stop,
              std::function<void(double)> onProgress)
        : exercise_(exercise),
          start_(scenario, exercise),
          judge_(start_.truth(), exercise, options.search),
          stop_(std::move(stop)),
          onProgress_(std::move(onProgress)),
          searches_(std::ranges::count(start_.news(), true, &News::asksDecision) *
                    ((options.yardsticks ? 0 : 2) + (options.attempt ? 1 : 0))) {}

    Yardsticks yardsticks() {
        Yardsticks result{judge_.normal()};
        result.withoutOrders = judge_.outcomeOf("No orders", played([](const Replay&) { return std::nullopt; }));
        result.cancellation = judge_.outcomeOf("Plain cancellation", played([](const Replay& replay) {
                                                   return plainCancellation(*replay.pendingSituation());
                                               }));
        const Replay byEngine = played([&](const Replay& replay) {
            countSearch();
            return judge_.decide(replay, stop_);
        });
        std::tie(result.engine, result.hindsight) = review("Engine, same news", byEngine, nullptr);
        result.hindsight.name = "Engine, hindsight";
        for (const ReferencePlan& reference : exercise_.references) {
            result.references.push_back(judge_.outcomeOf(reference));
            result.differences.push_back(
                detail::differencesByLine(*start_.truth(), reference.plan, *result.hindsight.plan, "hindsight"));
        }
        return result;
    }

    std::pair<RunReview, Outcome> review(const Attempt& attempt, const Outcome& hindsight) {
        return review(attempt.name, replayed(attempt), &hindsight);
    }
    Outcome outcomeOf(const Attempt& attempt) { return judge_.outcomeOf(attempt.name, replayed(attempt)); }

private:
    template <class Decide>
    Replay played(Decide decide) const {
        Replay replay = start_;
        while (!replay.isOver())
            replay.decide(stop_.stop_requested() ? std::nullopt : std::optional<Plan>(decide(replay)));
        return replay;
    }

    [[nodiscard]] Replay replayed(const Attempt& attempt) const {
        if (std::ranges::count(start_.news(), true, &News::asksDecision) != std::ssize(attempt.decisions))
            throw std::invalid_argument("The attempt \"" + attempt.name + "\" was made on another timeline.");
        return played([&](const Replay& replay) { return attempt.decisions[replay.decisions().size()]; });
    }

    /// Costs each decision by searching with hindsight from it on. It goes from the last decision back to the first, so
    /// that each search has the next one's result to beat and the costs add up. Also returns the best outcome with
    /// hindsight from the first decision on, which is `known` unless that is null or beaten.
    std::pair<RunReview, Outcome> review(const std::string& name, const Replay& replay, const Outcome* known) {
        RunReview run{judge_.outcomeOf(name, replay), std::vector<DecisionReview>(replay.decisions().size())};
        run.advice.assign(run.decisions.size(), "Nothing better was found.");
        Outcome best = run.outcome;
        std::size_t decision = run.decisions.size();
        for (std::size_t stage = replay.stages().size(); stage-- > 0 && !stop_.stop_requested();) {
            const News& news = replay.news()[stage];
            if (!news.asksDecision) continue;
            countSearch();
            const double after = best.points;
            best = judge_.withHindsight(replay, stage, best, stop_);
            if (--decision == 0 && known != nullptr && known->points < best.points) best = *known;
            if (after - best.points >= kLeastCost)
                run.advice[decision] = adviceOn(replay.stages()[stage], *start_.truth(), *best.plan);
            run.decisions[decision] = {news.time, news.text,
                                       ordersGivenIn(replay.stages()[stage], replay.decisions()[decision].has_value()),
                                       after - best.points};
        }
        return {std::move(run), std::move(best)};
    }

    void countSearch() {
        if (onProgress_) onProgress_(static_cast<double>(searched_++) / static_cast<double>(searches_));
    }

    const Exercise& exercise_;
    Replay start_;
    Judge judge_;
    std::stop_token stop_;
    std::function<void(double)> onProgress_;
    std::ptrdiff_t searches_;
    std::ptrdiff_t searched_ = 0;
};

std::string against(const Outcome& subject, const Outcome& other, std::string_view who) {
    const double more = std::round(subject.points - other.points);
    if (more == 0) return fmt::format("the same as {}", who);
    return fmt::format("{} {} than {}", formatCount(std::abs(more)), more > 0 ? "worse" : "better", who);
}

}  // namespace

const DecisionReview* RunReview::costliest() const {
    const auto found = std::ranges::max_element(decisions, {}, &DecisionReview::cost);
    return found == decisions.end() || found->cost < kLeastCost ? nullptr : &*found;
}

std::vector<const Outcome*> Debrief::outcomes() const {
    std::vector<const Outcome*> all;
    if (trainee) all.push_back(&trainee->outcome);
    all.insert(all.end(),
               {&yardsticks.engine.outcome, &hindsight(), &yardsticks.cancellation, &yardsticks.withoutOrders});
    for (const auto* others : {&yardsticks.references, &otherAttempts}) {
        for (const Outcome& outcome : *others) all.push_back(&outcome);
    }
    all.push_back(&yardsticks.normal);
    return all;
}

Debrief debrief(const Scenario& scenario, const Exercise& exercise, const DebriefOptions& options,
                const std::stop_token& stop, const std::function<void(double)>& onProgress) {
    Debriefer debriefer(scenario, exercise, options, stop, onProgress);
    Debrief result{options.yardsticks ? *options.yardsticks : debriefer.yardsticks()};
    if (options.attempt) {
        auto [run, best] = debriefer.review(exercise.attempts.at(*options.attempt), result.yardsticks.hindsight);
        result.trainee = std::move(run);
        best.name = result.yardsticks.hindsight.name;
        if (best.points < result.yardsticks.hindsight.points) result.betterHindsight = std::move(best);
    }
    chargeFirstDecision(result.yardsticks.engine, result.hindsight());
    for (std::size_t attempt = 0; attempt < exercise.attempts.size(); ++attempt) {
        if (attempt != options.attempt) result.otherAttempts.push_back(debriefer.outcomeOf(exercise.attempts[attempt]));
    }
    return result;
}

std::vector<std::string> conclusionsOf(const Debrief& debrief) {
    const Yardsticks& yardsticks = debrief.yardsticks;
    const RunReview& run = debrief.subject();
    const Outcome& own = run.outcome;
    std::vector<std::string> sentences{fmt::format(
        "{} ends with {} points: {}, {}and {}.", debrief.trainee ? own.name : "The engine", formatCount(own.points),
        against(own, yardsticks.cancellation, "plain cancellation"),
        debrief.trainee ? against(own, yardsticks.engine.outcome, "the engine on the same news") + ", " : "",
        against(own, debrief.hindsight(), "the engine with hindsight"))};
    if (const DecisionReview* worst = run.costliest()) {
        std::string sentence =
            fmt::format("The decision at {} cost most: {} points.", formatTime(worst->time), formatCount(worst->cost));
        const DecisionReview& engines =
            yardsticks.engine.decisions.at(static_cast<std::size_t>(worst - run.decisions.data()));
        if (debrief.trainee) sentence += fmt::format(" The engine's on that news cost {}.", formatCount(engines.cost));
        sentences.push_back(std::move(sentence));
    } else {
        sentences.emplace_back("Even with hindsight, the engine found no decision that it could better.");
    }
    if (!own.conflicts.empty())
        sentences.push_back("The timetable that ran breaks a rule: " + own.conflicts.front().text + ".");
    return sentences;
}

std::vector<std::string> detail::commentsOnReferences(const Debrief& debrief) {
    const Yardsticks& yardsticks = debrief.yardsticks;
    std::vector<std::string> comments;
    for (std::size_t index = 0; index < yardsticks.differences.size(); ++index) {
        const Outcome& reference = yardsticks.references.at(index);
        const std::vector<std::string>& differences = yardsticks.differences[index];
        comments.push_back(fmt::format("{} ends with {} points: {}, and {}. It counts as known from the start. {}",
                                       reference.name, formatCount(reference.points),
                                       against(reference, debrief.subject().outcome,
                                               debrief.trainee ? debrief.trainee->outcome.name : "the engine"),
                                       against(reference, debrief.hindsight(), "the engine with hindsight"),
                                       differences.empty()
                                           ? "With hindsight, the engine treats every line the same way."
                                           : joinedSentences(differences)));
    }
    return comments;
}

}  // namespace turnback
