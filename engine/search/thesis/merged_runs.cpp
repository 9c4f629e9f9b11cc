#include "engine/search/thesis/merged_runs.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "engine/search/common/session.h"
#include "engine/search/thesis/run.h"

namespace turnback::detail {
namespace {

using thesis::Parameters;

/// Independent runs, one to a thread at a time, whose archives are merged (Binder 2017, section 5.4.1).
class MergedRuns {
public:
    explicit MergedRuns(Session& session) : session_(session), limit_(session.options.iterations) {
        if (!limit_ && !session.options.seconds) limit_ = Parameters::kRuns * Parameters::kIterationsPerRun;
    }

    SearchResult run() {
        // Under a time limit alone, further runs start until the time is up.
        const std::size_t batch =
            limit_
                ? static_cast<std::size_t>(std::max<std::int64_t>(*limit_ - 1, 0) / Parameters::kIterationsPerRun + 1)
                : session_.threadCount();
        std::size_t first = 0;
        do {
            session_.inParallel(batch, [&](std::size_t job, Evaluator& evaluator) { runOne(first + job, evaluator); });
            first += batch;
        } while (!limit_ && !session_.isOver());
        return report(session_.stopRequested() ? progress() : 1);
    }

private:
    struct Standing {
        Archive<ScoredPlan> archive;
        std::vector<OperatorUse> uses;
        std::int64_t iterations = 0;
    };

    void runOne(std::size_t number, Evaluator& evaluator) {
        if (number > 0 && session_.isOver()) return;
        const std::int64_t before = static_cast<std::int64_t>(number) * Parameters::kIterationsPerRun;
        const std::int64_t length = std::min<std::int64_t>(Parameters::kIterationsPerRun,
                                                           limit_ ? *limit_ - before : Parameters::kIterationsPerRun);
        thesis::Run run(session_.situation, session_.reach, evaluator, Random(session_.options.seed, number + 1));
        // However early the stop, a search gets as far as its first plan if there is one.
        const auto lacksFirstPlan = [&] {
            return run.archive().entries().empty() && run.iterations() < Parameters::kWarmUpIterations;
        };
        while (lacksFirstPlan() || (run.iterations() < length && !session_.isOver())) {
            run.iterate();
            const std::lock_guard lock(mutex_);
            if (!session_.isReportDue() && !session_.isMilestoneDue()) continue;
            standings_[number] = {run.archive(), run.uses(), run.iterations()};
            if (session_.isMilestoneDue()) session_.noteMilestone(merged().points());
            if (session_.isReportDue()) report(progress());
        }
        const std::lock_guard lock(mutex_);
        standings_[number] = {run.archive(), run.uses(), run.iterations()};
    }

    [[nodiscard]] std::int64_t iterations() const {
        std::int64_t total = 0;
        for (const auto& [number, standing] : standings_) total += standing.iterations;
        return total;
    }

    [[nodiscard]] double progress() const {
        const double byTime = session_.options.seconds ? session_.elapsedSeconds() / *session_.options.seconds : 0;
        const double byWork = limit_ ? static_cast<double>(iterations()) / static_cast<double>(*limit_ + 1) : 0;
        return std::min(0.99, std::max(byTime, byWork));
    }

    /// Merges in the order of the runs, so that the threads' pace cannot decide between equal plans.
    [[nodiscard]] Archive<ScoredPlan> merged() const {
        Archive<ScoredPlan> all;
        for (const auto& [number, standing] : standings_) {
            for (const auto& entry : standing.archive.entries()) all.add(entry);
        }
        all.keepWithin(session_.guidance.limits);
        return all;
    }

    SearchResult report(double reached) {
        std::vector<OperatorUse> uses;
        for (const auto& [number, standing] : standings_) {
            uses.resize(standing.uses.size());
            for (std::size_t index = 0; index < uses.size(); ++index) {
                const OperatorUse& own = standing.uses[index];
                uses[index] = {own.name, uses[index].uses + own.uses, uses[index].successes + own.successes,
                               uses[index].weight + own.weight / static_cast<double>(standings_.size())};
            }
        }
        return session_.report(
            {.front = merged().front(), .iterations = iterations(), .progress = reached, .operators = uses});
    }

    Session& session_;
    std::optional<std::int64_t> limit_;
    std::mutex mutex_;
    std::map<std::size_t, Standing> standings_;
};

}  // namespace

SearchResult searchByThesis(Session& session) {
    return MergedRuns(session).run();
}

}  // namespace turnback::detail
