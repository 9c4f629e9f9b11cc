#include <algorithm>
#include <set>

#include "engine/measures/extras.h"
#include "engine/search/concepts.h"
#include "engine/search/pruning.h"
#include "engine/search/relay.h"
#include "engine/search/shortlist.h"
#include "engine/search/yields.h"

namespace turnback::detail {
namespace {

constexpr std::int64_t kMovesPerEpisode = 10;
/// With fewer under way, a long episode would keep the other threads waiting.
constexpr std::size_t kEpisodesPerThread = 3;
constexpr int kMostFruitlessEpisodes = 10;
constexpr std::size_t kWorkingArchiveSize = 400;
constexpr std::size_t kPublishedFrontSize = 150;
/// The rest of a time limit is for pruning the shortlist.
constexpr double kSearchShareOfTime = 0.85;
constexpr double kPruningSecondsAfterStop = 1.5;
/// On a national network a whole pruning would take minutes. So it has this many tries for each move of a search of
/// standard length, and ends soon after a time limit.
constexpr std::int64_t kPruningTriesPerMove = 3;
constexpr double kMostOverrunSeconds = 1;

/// Counted in work rather than time, so that a search without limits repeats however fast the machine is.
std::int64_t iterationsForSize(const Session& session) {
    constexpr std::size_t kWork = 350'000'000;
    const Scenario& scenario = session.situation.scenario();
    std::size_t legs = 0;
    for (const Train& train : scenario.trains) legs += train.legCount();
    const std::size_t workPerPlan =
        1 + session.passengers.groups().size() + legs * scenario.network.stations().size() / 16;
    return static_cast<std::int64_t>(std::clamp<std::size_t>(kWork / workPerPlan, 400, 16'000));
}

class DefaultSearch {
public:
    explicit DefaultSearch(Session& session)
        : session_(session),
          limit_(session.options.iterations || session.options.seconds ? session.options.iterations
                                                                       : iterationsForSize(session)) {}

    SearchResult run() {
        buildConcepts();
        if (archive_.entries().empty()) return report(1, {});
        const bool hasChoices = !session_.reach.touched().empty() || !session_.situation.inForce().trains.empty();
        if (hasChoices) runEpisodes();
        const double reached = session_.stopRequested() ? progress() * kSearchShareOfTime : 1;
        archive_.thin(session_.normal.objectives, kPublishedFrontSize, session_.bound);
        pruneShortlist();
        Front front = archive_.front();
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
            {.front = std::move(front), .iterations = iterations_, .progress = reached, .operators = yields_.uses()});
    }

    /// In batches, so that the first plans are out before the last concept is scored.
    void buildConcepts() {
        std::vector<Orders> concepts = startingConcepts(session_.situation, session_.reach);
        if (session_.guidance.start) concepts.insert(concepts.begin(), {*session_.guidance.start, {}});
        concepts.push_back({standstill(session_.situation), {}});
        for (std::size_t first = 0; first < concepts.size();) {
            const bool onlyStandstillLeft = first + 1 == concepts.size();
            if (!archive_.entries().empty() && (onlyStandstillLeft || session_.isOver())) break;
            std::vector<SolutionPointer> built(
                onlyStandstillLeft ? 1 : std::min(session_.threadCount(), concepts.size() - 1 - first));
            session_.inParallel(built.size(), [&](std::size_t job, Evaluator& evaluator) {
                built[job] = Workshop(session_, evaluator).build(std::move(concepts[first + job]));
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
        if (session_.isReportDue()) report(reached, archive_.front());
    }

    /// Episodes that are under way together cannot build on each other.
    [[nodiscard]] std::size_t episodesUnderWay() const {
        constexpr std::int64_t kFewestGenerations = 6;
        if (session_.threadCount() == 1) return 1;
        const std::size_t forAllThreads = kEpisodesPerThread * session_.threadCount();
        if (!limit_) return forAllThreads;
        return std::clamp(static_cast<std::size_t>(*limit_ / kMovesPerEpisode / kFewestGenerations),
                          2 * kEpisodesPerThread, forAllThreads);
    }

    void runEpisodes() {
        Relay relay([&] { return prepareEpisode(); }, [&](const Episode& episode) { learnFrom(episode); },
                    episodesUnderWay());
        session_.inParallel(session_.threadCount(), [&](std::size_t /*job*/, Evaluator& evaluator) {
            Workshop workshop(session_, evaluator);
            relay.work([&](Episode& episode) {
                episode.run(session_, workshop, [&] { return session_.isOver(kSearchShareOfTime); });
            });
        });
    }

    std::optional<Episode> prepareEpisode() {
        const double reached = progress();
        if (reached >= 1 || session_.stopRequested()) return std::nullopt;
        const std::int64_t moves = limit_ ? std::min(kMovesPerEpisode, *limit_ - movesGivenOut_) : kMovesPerEpisode;
        movesGivenOut_ += moves;
        return Episode{archive_, yields_.wheel(), experience_,
                       moves,    reached,         fruitlessEpisodes_ >= kMostFruitlessEpisodes};
    }

    void learnFrom(const Episode& episode) {
        ++fruitlessEpisodes_;
        for (const SolutionPointer& solution : episode.found) {
            if (archive_.add(solution)) fruitlessEpisodes_ = 0;
        }
        yields_.learnFrom(episode.steps);
        for (const Trial& trial : episode.trials) experience_.learnFrom(trial);
        iterations_ += std::ssize(episode.steps);
        archive_.keepWithin(session_.guidance.limits);
        if (archive_.entries().size() > kWorkingArchiveSize * 5 / 4)
            archive_.thin(session_.normal.objectives, kWorkingArchiveSize, session_.bound);
        showProgress(progress() * kSearchShareOfTime);
    }

    /// Pruning a plan can hand its role to another, so this goes on until the shortlist stands still.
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
        while (!mustStop() && triesLeft > 0) {
            std::vector<SolutionPointer> listed;
            const Shortlist shortlist(archive_.points(), session_.normal.objectives);
            for (const Role role : kRoles) {
                if (const SolutionPointer& solution = archive_.entries()[shortlist[role]];
                    pruned.insert(solution).second)
                    listed.push_back(solution);
            }
            if (listed.empty()) return;
            std::vector<SolutionPointer> leaner(listed.size());
            std::vector<std::int64_t> tries(listed.size());
            session_.inParallel(listed.size(), [&](std::size_t job, Evaluator& evaluator) {
                Workshop workshop(session_, evaluator);
                leaner[job] = withoutPointlessMeasures(session_.situation, workshop, listed[job], [&] {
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

    /// Plans that beat the leaner one only by what its pointless measures saved go too, since they share them.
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
    Yields yields_;
    Experience experience_;
    std::int64_t iterations_ = 0;
    std::int64_t movesGivenOut_ = 0;
    int fruitlessEpisodes_ = 0;
};

}  // namespace

SearchResult searchByDefault(Session& session) {
    return DefaultSearch(session).run();
}

}  // namespace turnback::detail
