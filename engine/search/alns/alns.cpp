#include "engine/search/alns/alns.h"

#include <algorithm>
#include <set>

#include "engine/dispatch/extras.h"
#include "engine/search/alns/episode_queue.h"
#include "engine/search/alns/operator_weights.h"
#include "engine/search/alns/pruning.h"
#include "engine/search/common/initial_solutions.h"

namespace turnback::detail {
namespace {

constexpr std::int64_t kMovesPerEpisode = 10;
/// With fewer episodes under way for each thread, one long episode would keep the other threads waiting.
constexpr std::size_t kEpisodesPerThread = 3;
constexpr int kMostFruitlessEpisodes = 10;
constexpr std::size_t kWorkingArchiveSize = 400;
constexpr std::size_t kPublishedFrontSize = 150;
/// The share of a time limit that goes to the episodes. The rest is for pruning the shortlist.
constexpr double kSearchShareOfTime = 0.85;
constexpr double kPruningSecondsAfterStop = 1.5;
/// On a national network, pruning to the end would take minutes. So it gets this many tries for each move of a search
/// of standard length, and may overrun a time limit only by `kMostOverrunSeconds`.
constexpr std::int64_t kPruningTriesPerMove = 3;
constexpr double kMostOverrunSeconds = 1;
/// A search of few moves is meant to be quick, so it prunes only as much as one of this many.
constexpr std::int64_t kFewestMovesForPruning = 60;

/// The number of moves for a search that is given no limit: the larger the scenario, the fewer. It rests on an estimate
/// of work rather than on time, so that the search gives the same result on any machine.
std::int64_t iterationsForSize(const Session& session) {
    constexpr std::size_t kWork = 350'000'000;
    const Scenario& scenario = session.situation.scenario();
    std::size_t legs = 0;
    for (const Train& train : scenario.trains) legs += train.legCount();
    const std::size_t workPerPlan =
        1 + session.passengers.groups().size() + legs * scenario.network.stations().size() / 16;
    return static_cast<std::int64_t>(std::clamp<std::size_t>(kWork / workPerPlan, 400, 16'000));
}

class Alns {
public:
    explicit Alns(Session& session)
        : session_(session),
          limit_(session.options.iterations || session.options.seconds ? session.options.iterations
                                                                       : iterationsForSize(session)) {}

    SearchResult run() {
        buildInitialSolutions();
        if (archive_.entries().empty()) return report(1, {});
        const bool hasChoices = !session_.reach.touched().empty() || !session_.situation.inForce().trains.empty();
        if (hasChoices) runEpisodes();
        const double reached = session_.stopRequested() ? progress() * kSearchShareOfTime : 1;
        archive_.thin(session_.normal.objectives, kPublishedFrontSize, session_.bound);
        pruneShortlist();
        Front front = publishedFrontOf(archive_);
        for (auto& published : front) {
            ScoredPlan copy = *published;
            numberExtrasByTime(session_.situation, copy.plan,
                               [&](const Train& extra) { return session_.constraints.isLocked(extra); });
            published = std::make_shared<ScoredPlan>(std::move(copy));
        }
        return report(reached, std::move(front));
    }

private:
    [[nodiscard]] double progress() const {
        const auto& seconds = session_.options.seconds;
        const double byTime = seconds ? session_.elapsedSeconds() / (kSearchShareOfTime * *seconds) : 0;
        const double byWork = limit_ ? static_cast<double>(movesGivenOut_ + 1) / static_cast<double>(*limit_ + 1) : 0;
        return std::min(1.0, std::max(byTime, byWork));
    }

    SearchResult report(double reached, Front front) {
        return session_.report(
            {.front = std::move(front), .iterations = iterations_, .progress = reached, .operators = weights_.uses()});
    }

    /// Scores the initial solutions in batches, so that the first plans are reported before the last one is scored. The
    /// standstill is used only if none of the others gives a plan.
    void buildInitialSolutions() {
        std::vector<Decisions> initial = initialSolutions(session_.situation, session_.reach);
        if (session_.guidance.start) initial.insert(initial.begin(), {*session_.guidance.start, {}});
        initial.push_back({standstill(session_.situation), {}});
        for (std::size_t first = 0; first < initial.size();) {
            const bool onlyStandstillLeft = first + 1 == initial.size();
            if (!archive_.entries().empty() && (onlyStandstillLeft || session_.isOver())) break;
            std::vector<SolutionPointer> built(
                onlyStandstillLeft ? 1 : std::min(session_.threadCount(), initial.size() - 1 - first));
            session_.inParallel(built.size(), [&](std::size_t job, Evaluator& evaluator) {
                built[job] = PlanBuilder(session_, evaluator).build(std::move(initial[first + job]));
            });
            for (const SolutionPointer& solution : built) {
                if (solution) archive_.add(solution);
            }
            archive_.keepWithin(session_.guidance.limits);
            first += built.size();
            showProgress(0);
        }
    }

    void showProgress(double reached) {
        if (session_.isMilestoneDue()) session_.noteMilestone(archive_.points());
        if (session_.isReportDue()) report(reached, publishedFrontOf(archive_));
    }

    /// How many episodes to have under way at once. These cannot build on each other's results, so a short search has
    /// fewer.
    [[nodiscard]] std::size_t episodesUnderWay() const {
        constexpr std::int64_t kFewestGenerations = 6;
        if (session_.threadCount() == 1) return 1;
        const std::size_t forAllThreads = kEpisodesPerThread * session_.threadCount();
        if (!limit_) return forAllThreads;
        return std::clamp(static_cast<std::size_t>(*limit_ / kMovesPerEpisode / kFewestGenerations),
                          2 * kEpisodesPerThread, forAllThreads);
    }

    void runEpisodes() {
        EpisodeQueue queue([&] { return prepareEpisode(); }, [&](const Episode& episode) { learnFrom(episode); },
                           episodesUnderWay());
        session_.inParallel(session_.threadCount(), [&](std::size_t /*job*/, Evaluator& evaluator) {
            PlanBuilder builder(session_, evaluator);
            queue.work([&](Episode& episode) {
                episode.run(session_, builder, [&] { return session_.isOver(kSearchShareOfTime); });
            });
        });
    }

    std::optional<Episode> prepareEpisode() {
        const double reached = progress();
        if (reached >= 1 || session_.stopRequested()) return std::nullopt;
        const std::int64_t moves = limit_ ? std::min(kMovesPerEpisode, *limit_ - movesGivenOut_) : kMovesPerEpisode;
        movesGivenOut_ += moves;
        return Episode{archive_, weights_.wheel(), experience_,
                       moves,    reached,          fruitlessEpisodes_ >= kMostFruitlessEpisodes};
    }

    void learnFrom(const Episode& episode) {
        ++fruitlessEpisodes_;
        for (const SolutionPointer& solution : episode.found) {
            if (archive_.add(solution)) fruitlessEpisodes_ = 0;
        }
        weights_.learnFrom(episode.steps);
        for (const Trial& trial : episode.trials) experience_.learnFrom(trial);
        iterations_ += std::ssize(episode.steps);
        archive_.keepWithin(session_.guidance.limits);
        if (archive_.entries().size() > kWorkingArchiveSize * 5 / 4)
            archive_.thin(session_.normal.objectives, kWorkingArchiveSize, session_.bound);
        showProgress(progress() * kSearchShareOfTime);
    }

    /// Pruning a plan can hand its role to another plan, so this repeats until every shortlisted plan has been pruned.
    void pruneShortlist() {
        const double started = session_.elapsedSeconds();
        const auto mustStop = [&] {
            const double now = session_.elapsedSeconds();
            const std::optional<double>& limit = session_.options.seconds;
            return (session_.stopRequested() && now > started + kPruningSecondsAfterStop) ||
                   (limit && now > *limit + kMostOverrunSeconds);
        };
        std::set<SolutionPointer> pruned;
        std::int64_t triesLeft = kPruningTriesPerMove * iterationsForSize(session_);
        if (limit_) triesLeft = std::min(triesLeft, kPruningTriesPerMove * std::max(*limit_, kFewestMovesForPruning));
        while (!mustStop() && triesLeft > 0) {
            std::vector<SolutionPointer> listed;
            for (const SolutionPointer& solution : shortlistedIn(archive_, session_.normal.objectives)) {
                if (pruned.insert(solution).second) listed.push_back(solution);
            }
            if (listed.empty()) return;
            std::vector<SolutionPointer> leaner(listed.size());
            std::vector<std::int64_t> tries(listed.size());
            session_.inParallel(listed.size(), [&](std::size_t job, Evaluator& evaluator) {
                PlanBuilder builder(session_, evaluator);
                leaner[job] = withoutPointlessMeasures(session_.situation, builder, listed[job], [&] {
                    return ++tries[job] > triesLeft / std::ssize(listed) || mustStop();
                });
            });
            for (std::size_t index = 0; index < listed.size(); ++index) {
                replace(*listed[index], leaner[index]);
                pruned.insert(leaner[index]);
                triesLeft -= tries[index];
            }
        }
    }

    /// Puts the pruned plan in the archive in place of the listed one. Plans that escape being dominated by it only
    /// through the few passenger minutes that the pruned measures saved are dropped too, as they are likely to have the
    /// same measures.
    void replace(const Solution& listed, const SolutionPointer& leaner) {
        const Limits& limits = session_.guidance.limits;
        if (limits.admit(listed.score.objectives) && !limits.admit(leaner->score.objectives)) return;
        Objectives bar = leaner->score.objectives;
        bar.passengerCost = std::min(bar.passengerCost, listed.score.objectives.passengerCost);
        archive_.eraseIf([&](std::size_t index) { return bar.dominates(archive_.points()[index]); });
        archive_.add(leaner);
    }

    Session& session_;
    std::optional<std::int64_t> limit_;
    Archive<Solution> archive_;
    OperatorWeights weights_;
    Experience experience_;
    std::int64_t iterations_ = 0;
    std::int64_t movesGivenOut_ = 0;
    int fruitlessEpisodes_ = 0;
};

}  // namespace

SearchResult searchByAlns(Session& session) {
    return Alns(session).run();
}

}  // namespace turnback::detail
