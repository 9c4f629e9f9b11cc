#include <algorithm>
#include <set>

#include "engine/measures/extras.h"
#include "engine/search/concepts.h"
#include "engine/search/episode.h"
#include "engine/search/operators/operators.h"
#include "engine/search/pruning.h"
#include "engine/search/shortlist.h"

namespace turnback::detail {
namespace {

constexpr std::int64_t kMovesPerEpisode = 10;
constexpr std::size_t kLeastEpisodesPerRound = 8;
constexpr std::size_t kWorkingArchiveSize = 400;
constexpr std::size_t kPublishedFrontSize = 150;
/// The rest of a time limit is for pruning the shortlist.
constexpr double kSearchShareOfTime = 0.85;
constexpr double kPruningSecondsAfterStop = 1.5;
/// Past a time limit. On a national network a whole pruning takes minutes.
constexpr double kMostOverrunSeconds = 5;
/// By `Episode::Outcome`.
constexpr std::array kRewards{0.0, 0.5, 1.5, 10.0};

/// Counted in work rather than time, so that a search without limits repeats on any machine.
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
                                                                       : iterationsForSize(session)),
          wheel_(defaultOperators().size(), 0.1, 0.3) {
        for (const Operator& entry : defaultOperators()) uses_.push_back({std::string(entry.name)});
    }

    SearchResult run() {
        buildConcepts();
        if (archive_.entries().empty()) return report(1, {});
        const bool hasChoices = !session_.reach.touched().empty() || !session_.situation.inForce().trains.empty();
        while (hasChoices && progress() < 1 && !session_.stopRequested()) {
            runRound();
            if (session_.isReportDue()) report(progress() * kSearchShareOfTime, archive_.front());
        }
        const double reached = session_.stopRequested() ? progress() * kSearchShareOfTime : 1;
        archive_.thin(session_.normal.objectives, kPublishedFrontSize);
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
        const double byWork = limit_ ? static_cast<double>(iterations_ + 1) / static_cast<double>(*limit_ + 1) : 0;
        return std::min(1.0, std::max(byTime, byWork));
    }

    SearchResult report(double reached, Front front) {
        return session_.report(
            {.front = std::move(front), .iterations = iterations_, .progress = reached, .operators = uses_});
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
            if (session_.isReportDue()) report(0, archive_.front());
        }
    }

    void runRound() {
        std::vector<Episode> episodes;
        std::int64_t left = limit_ ? *limit_ - iterations_ : std::numeric_limits<std::int64_t>::max();
        while (left > 0 && episodes.size() < std::max(kLeastEpisodesPerRound, 2 * session_.threadCount())) {
            episodes.push_back(
                {.number = episodeCount_++, .moves = std::min(left, kMovesPerEpisode), .progress = progress()});
            left -= episodes.back().moves;
        }
        session_.inParallel(episodes.size(), [&](std::size_t job, Evaluator& evaluator) {
            Workshop workshop(session_, evaluator);
            episodes[job].run(session_, workshop, archive_, wheel_,
                              [&] { return session_.isOver(kSearchShareOfTime); });
        });
        for (const Episode& episode : episodes) learnFrom(episode);
        wheel_.update();
        archive_.keepWithin(session_.guidance.limits);
        if (archive_.entries().size() > kWorkingArchiveSize * 5 / 4)
            archive_.thin(session_.normal.objectives, kWorkingArchiveSize);
    }

    void learnFrom(const Episode& episode) {
        for (const SolutionPointer& solution : episode.found) archive_.add(solution);
        for (const auto& [index, outcome] : episode.steps) {
            wheel_.reward(index, kRewards.at(static_cast<std::size_t>(outcome)));
            ++uses_[index].uses;
            uses_[index].successes += outcome >= Episode::Outcome::Archived ? 1 : 0;
            ++iterations_;
        }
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
        while (!mustStop()) {
            std::vector<SolutionPointer> listed;
            const Shortlist shortlist(archive_.points(), session_.normal.objectives);
            for (const Role role : kRoles) {
                if (const SolutionPointer& solution = archive_.entries()[shortlist[role]];
                    pruned.insert(solution).second)
                    listed.push_back(solution);
            }
            if (listed.empty()) return;
            std::vector<SolutionPointer> leaner(listed.size());
            session_.inParallel(listed.size(), [&](std::size_t job, Evaluator& evaluator) {
                Workshop workshop(session_, evaluator);
                leaner[job] = withoutPointlessMeasures(session_.situation, workshop, listed[job], mustStop);
            });
            for (std::size_t index = 0; index < listed.size(); ++index) {
                replace(*listed[index], leaner[index]);
                pruned.insert(leaner[index]);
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
    OperatorWheel wheel_;
    std::vector<OperatorUse> uses_;
    std::int64_t iterations_ = 0;
    std::uint64_t episodeCount_ = 0;
};

}  // namespace

SearchResult searchByDefault(Session& session) {
    return DefaultSearch(session).run();
}

}  // namespace turnback::detail
