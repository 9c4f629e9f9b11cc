#include "engine/search/concepts/concept_search.h"

#include <cmath>

#include "engine/search/common/annealing.h"
#include "engine/search/concepts/alternatives.h"
#include "engine/search/concepts/appraiser.h"
#include "engine/search/concepts/concept_archive.h"
#include "engine/search/concepts/order_operators.h"
#include "engine/search/concepts/starts.h"

namespace turnback::detail {
namespace {

constexpr std::int64_t kMovesOfAChain = 4;
constexpr std::size_t kChainsPerThread = 2;
/// The share of a time limit that goes to the chains. The rest is for polishing the shortlist.
constexpr double kChainsShareOfTime = 0.8;
/// After this many moves in a row that lead only to concepts tried before, there is nothing left to find.
constexpr std::int64_t kMostStaleMoves = 1500;

/// The number of moves for a search that is given no limit. It rests on an estimate of work rather than on time, so
/// that the search gives the same result on any machine.
std::int64_t movesForSize(const Session& session) {
    constexpr std::size_t kWork = 50'000'000;
    const std::size_t workPerPlan = 1 + session.passengers.groups().size() + 3 * session.situation.plannedLegs().size();
    return static_cast<std::int64_t>(std::clamp<std::size_t>(kWork / workPerPlan, 150, 3000));
}

class ConceptSearch {
public:
    explicit ConceptSearch(Session& session)
        : session_(session),
          choices_(session.situation, session.reach, session.options.scope.value_or(Scope::Affected)),
          brief_(session, choices_.sides),
          ends_(possibleEndsOf(session.situation)),
          archive_(session),
          limit_(session.options.iterations || session.options.seconds ? session.options.iterations
                                                                       : movesForSize(session)) {
        while (appraisers_.size() < session.threadCount()) appraisers_.emplace_back(session, brief_, ends_);
        for (const OrderOperator& entry : orderOperators())
            uses_.push_back({.name = std::string(entry.name), .weight = 1});
    }

    SearchResult run() {
        start();
        if (archive_.entries().empty()) return {};
        while (!choices_.sides.all().empty() && progress() < 1 && !session_.stopRequested() &&
               staleMoves_ < kMostStaleMoves)
            runChains();
        const double reached = session_.stopRequested() ? progress() * kChainsShareOfTime : 1;
        polish();
        return report(reached);
    }

private:
    struct Step {
        std::size_t operatorIndex = 0;
        Concept tried;
        /// Whether the concept had not been tried before, and what it gave then.
        bool isNew = false;
        std::optional<Candidate> found;
        bool isBetter = false;
    };

    [[nodiscard]] double progress() const {
        const std::optional<double>& seconds = session_.options.seconds;
        const double byTime = seconds ? session_.elapsedSeconds() / (kChainsShareOfTime * *seconds) : 0;
        const double byWork = limit_ ? static_cast<double>(moves_ + 1) / static_cast<double>(*limit_ + 1) : 0;
        return std::min(1.0, std::max(byTime, byWork));
    }

    /// A short search on many threads would otherwise be over after one round, and nothing would build on its finds.
    [[nodiscard]] std::size_t chainsOfARound() const {
        constexpr std::int64_t kFewestRounds = 20;
        const std::size_t wanted = kChainsPerThread * session_.threadCount();
        if (!limit_) return wanted;
        const auto most = static_cast<std::size_t>(*limit_ / (kFewestRounds * kMovesOfAChain));
        return std::min(wanted, std::max(2 * kChainsPerThread, most));
    }

    SearchResult report(double reached) {
        return session_.report(
            {.front = archive_.front(), .iterations = moves_, .progress = reached, .operators = uses_});
    }

    void showProgress(double reached) {
        if (session_.isMilestoneDue()) session_.noteMilestone(objectivesOf(archive_.front()));
        if (session_.isReportDue()) report(reached);
    }

    std::vector<std::optional<Candidate>> appraiseAll(std::span<const Concept> concepts, Appraiser::Patience patience) {
        std::vector<std::optional<Candidate>> found(concepts.size());
        session_.inParallel(concepts.size(), [&](std::size_t job, Evaluator& evaluator) {
            found[job] = appraisers_[session_.threadOf(evaluator)].appraise(concepts[job], evaluator, patience);
        });
        return found;
    }

    [[nodiscard]] std::vector<Concept> startingConcepts() const {
        std::vector<Concept> concepts;
        const auto add = [&](const std::optional<Concept>& orders) {
            if (orders && std::ranges::count(concepts, *orders) == 0) concepts.push_back(*orders);
        };
        for (const Plan* plan :
             {session_.guidance.start ? &*session_.guidance.start : nullptr, &session_.situation.inForce()}) {
            if (plan != nullptr && plan->madeFrom)
                add(brief_.admits(*plan->madeFrom) ? plan->madeFrom
                                                   : brief_.complete(brief_.freeOrdersOf(*plan->madeFrom)));
        }
        for (std::vector<Order>& orders : startingOrders(choices_)) add(brief_.complete(std::move(orders)));
        if (concepts.empty() || choices_.sides.all().empty()) add(brief_.complete({}));
        return concepts;
    }

    /// Scores the starting concepts in batches, so that the first are reported before the last is scored.
    void start() {
        const std::vector<Concept> concepts = startingConcepts();
        std::vector<Candidate> first;
        for (const bool mayThin : {false, true}) {
            for (std::size_t done = 0; done < concepts.size() && (first.empty() || (!mayThin && !session_.isOver()));) {
                const auto batch =
                    std::span(concepts).subspan(done, std::min(session_.threadCount(), concepts.size() - done));
                for (std::optional<Candidate>& found : appraiseAll(batch, {mayThin})) {
                    if (found) first.push_back(std::move(*found));
                }
                done += batch.size();
                if (!first.empty()) beginWith(first);
            }
        }
        for (const Refinement refinement : refinements()) {
            if (first.empty() || choices_.sides.all().empty() || session_.isOver()) return;
            refine(refinement, first);
        }
    }

    void refine(Refinement refinement, std::vector<Candidate>& first) {
        const ConceptArchive::Point best = archive_.bestFor({});
        std::vector<Concept> batch;
        for (std::vector<Order>& orders : refinement(choices_, brief_.freeOrdersOf(best.orders))) {
            const std::optional<Concept> whole = brief_.complete(std::move(orders));
            if (whole && archive_.outcomeOf(*whole) == nullptr && std::ranges::count(batch, *whole) == 0)
                batch.push_back(*whole);
        }
        for (std::optional<Candidate>& found : appraiseAll(batch, {.trainsOfParent = best.trainsChanged})) {
            if (found) first.push_back(std::move(*found));
        }
        beginWith(first);
    }

    /// The yardstick depends on all starting concepts, so the archive is made anew as they come in.
    void beginWith(const std::vector<Candidate>& first) {
        archive_.clear();
        archive_.calibrate(first);
        for (const Candidate& candidate : first) archive_.add(*candidate.plan.madeFrom, candidate);
        showProgress(0);
    }

    /// Half of the chains look for the recommendation, and the others for another part of the front.
    static Preference preferenceOf(std::uint64_t chain, Random& random) {
        if (chain % 2 == 0) return {};
        return {random.pick(std::array{0.0, 0.1, 0.7, 1.5, 4.0}), random.pick(std::array{0.0, 1.0, 1.0, 15.0})};
    }

    /// Applies operators until one gives another concept that keeps to the brief.
    Step propose(const Concept& current, Random& random) const {
        constexpr int kMostTries = 30;
        const std::vector<Order> own = brief_.freeOrdersOf(current);
        const std::vector<Order> donor = brief_.freeOrdersOf(*random.pick(archive_.entries())->plan.madeFrom);
        Step step{.tried = current};
        for (int tries = 0; tries < kMostTries; ++tries) {
            std::vector<Order> orders = own;
            const std::size_t index = wheel_.spin(random);
            orderOperators()[index].apply({choices_, random, orders, donor});
            const std::optional<Concept> changed = brief_.complete(std::move(orders));
            if (!changed || *changed == current) continue;
            step = {index, *changed};
            // A concept that has been tried costs nothing, and is sometimes a step on the way to a new one.
            if (archive_.outcomeOf(step.tried) == nullptr || random.chance(0.1)) break;
        }
        return step;
    }

    std::vector<Step> anneal(std::uint64_t chain, std::int64_t moves, double reached, Evaluator& evaluator) {
        Random random(session_.options.seed, chain);
        const Preference preference = preferenceOf(chain, random);
        const double temperature = 0.03 * std::pow(0.1, reached) * (1 + preference.deviation);
        ConceptArchive::Point current = archive_.bestFor(preference);
        if (const auto other = random.pick(archive_.entries()); random.chance(0.15))
            current = ConceptArchive::pointOfEntry(other);
        std::vector<Step> steps;
        while (std::ssize(steps) < moves && !session_.isOver(kChainsShareOfTime)) {
            Step& step = steps.emplace_back(propose(current.orders, random));
            const std::optional<ConceptArchive::Point>* known = archive_.outcomeOf(step.tried);
            step.isNew = known == nullptr;
            if (step.isNew)
                step.found = appraisers_[session_.threadOf(evaluator)].appraise(
                    step.tried, evaluator, {.trainsOfParent = current.trainsChanged});
            const auto next = step.found ? archive_.pointOf(*step.found) : step.isNew ? std::nullopt : *known;
            if (!next) continue;
            const double loss =
                archive_.badnessOf(next->objectives, preference) - archive_.badnessOf(current.objectives, preference);
            step.isBetter = loss < 0;
            if (step.isBetter || random.chance(std::exp(-loss / temperature))) current = *next;
        }
        return steps;
    }

    /// The chains of one round read the archive, and their finds are added afterwards in a fixed order. So the result
    /// does not depend on the threads' speed.
    void runChains() {
        std::vector<std::int64_t> moves;
        for (std::int64_t given = moves_; moves.size() < chainsOfARound() && given != limit_;)
            given += moves.emplace_back(limit_ ? std::min(kMovesOfAChain, *limit_ - given) : kMovesOfAChain);
        std::vector<std::vector<Step>> chains(moves.size());
        session_.inParallel(chains.size(), [&, reached = progress()](std::size_t job, Evaluator& evaluator) {
            chains[job] = anneal(chains_ + job, moves[job], reached, evaluator);
        });
        chains_ += chains.size();
        for (std::vector<Step>& chain : chains) {
            for (Step& step : chain) learnFrom(step);
        }
        wheel_.update();
        for (std::size_t index = 0; index < uses_.size(); ++index) uses_[index].weight = wheel_.weight(index);
        showProgress(progress() * kChainsShareOfTime);
    }

    void learnFrom(Step& step) {
        ++moves_;
        staleMoves_ = step.isNew || limit_ ? 0 : staleMoves_ + 1;
        const bool isArchived = step.isNew && archive_.add(step.tried, std::move(step.found));
        ++uses_[step.operatorIndex].uses;
        uses_[step.operatorIndex].successes += isArchived ? 1 : 0;
        if (step.isNew) wheel_.reward(step.operatorIndex, (isArchived ? 1.5 : 0) + (step.isBetter ? 3 : 0));
    }

    /// The concepts not yet tried that lack one of these orders, or have one of its alternatives.
    [[nodiscard]] std::vector<Concept> neighboursOf(const Concept& orders, bool withAlternatives) const {
        std::vector<Concept> neighbours;
        for (std::size_t position = 0; position < orders.orders.size(); ++position) {
            if (brief_.isFixed(orders.orders[position])) continue;
            std::vector<std::optional<Concept>> changed{replaced(orders, position, std::nullopt)};
            for (const Order& other : withAlternatives
                                          ? alternativesTo(session_.situation, choices_.sides, orders.orders[position])
                                          : std::vector<Order>())
                changed.push_back(brief_.complete(brief_.freeOrdersOf(replaced(orders, position, other))));
            for (const std::optional<Concept>& one : changed) {
                if (one && archive_.outcomeOf(*one) == nullptr && std::ranges::count(neighbours, *one) == 0)
                    neighbours.push_back(*one);
            }
        }
        return neighbours;
    }

    /// Tries each shortlisted concept without each of its orders, and then the recommendation with their alternatives.
    [[nodiscard]] std::vector<Concept> nextToPolish() const {
        const Front front = archive_.front();
        const Shortlist shortlist(front, session_.normal.objectives);
        for (const Role role : shortlist.roles()) {
            if (auto leaner = neighboursOf(*front[shortlist[role]]->plan.madeFrom, false); !leaner.empty())
                return leaner;
        }
        return neighboursOf(archive_.bestFor({}).orders, true);
    }

    void polish() {
        constexpr std::int64_t kFewestTries = 40;
        std::int64_t triesLeft =
            session_.options.seconds ? std::numeric_limits<std::int64_t>::max() : std::max(kFewestTries, *limit_ / 2);
        while (triesLeft > 0 && !session_.isOver()) {
            std::vector<Concept> batch = nextToPolish();
            if (batch.empty()) return;
            batch.resize(std::min(batch.size(), chainsOfARound()));
            std::vector<std::optional<Candidate>> found =
                appraiseAll(batch, {.trainsOfParent = archive_.bestFor({.deviation = 0}).trainsChanged});
            for (std::size_t index = 0; index < batch.size(); ++index)
                archive_.add(batch[index], std::move(found[index]));
            triesLeft -= std::ssize(batch);
        }
    }

    Session& session_;
    Choices choices_;
    Brief brief_;
    std::vector<PossibleEnd> ends_;
    std::vector<Appraiser> appraisers_;
    ConceptArchive archive_;
    OperatorWheel wheel_{orderOperators().size(), 0.1, 0.25};
    std::vector<OperatorUse> uses_;
    std::optional<std::int64_t> limit_;
    std::int64_t moves_ = 0;
    std::int64_t staleMoves_ = 0;
    std::uint64_t chains_ = 0;
};

}  // namespace

SearchResult searchConcepts(Session& session) {
    return ConceptSearch(session).run();
}

}  // namespace turnback::detail
