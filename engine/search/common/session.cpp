#include "engine/search/common/session.h"

#include "engine/base/parallel.h"
#include "engine/search/common/quality.h"

namespace turnback::detail {
namespace {

/// The bound is 0 where no train is hit. That would leave the search no move to make, so it then has no bound.
double workingBound(const Situation& situation, bool keepsSets) {
    const double bound = keepsSets ? runnableBound(situation) : dispatchersBound(situation);
    return bound > 0 ? bound : std::numeric_limits<double>::infinity();
}

}  // namespace

Session::Session(const Situation& ofSituation, const SearchOptions& withOptions, const Guidance& withGuidance,
                 std::stop_token stop, ProgressListener listener)
    : situation(ofSituation),
      options(withOptions),
      guidance(withGuidance),
      constraints(situation, guidance),
      passengers(situation.scenario(), options.seed),
      reach(situation, options.scope.value_or(options.preset == Preset::Thesis ? Scope::All : Scope::Affected),
            guidance, options.preset != Preset::Thesis && !options.isLawfulEnough),
      bound(workingBound(situation, reach.keepsSets())),
      stop_(std::move(stop)),
      listener_(std::move(listener)) {
    normal = evaluators_.emplace_back(situation, passengers).scoreNormalService();
    while (evaluators_.size() < threadsFor(options.threads)) evaluators_.push_back(evaluators_.front().sibling());
}

double Session::elapsedSeconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

bool Session::isOver(double share) const {
    return stopRequested() || (options.seconds && elapsedSeconds() >= share * *options.seconds);
}

void Session::inParallel(std::size_t jobs, const std::function<void(std::size_t, Evaluator&)>& work) {
    detail::inParallel(jobs, evaluators_.size(),
                       [&](std::size_t job, std::size_t thread) { work(job, evaluators_[thread]); });
}

bool Session::isReportDue() const {
    constexpr double kReportEverySeconds = 0.2;
    return listener_ && (!lastReport_ || elapsedSeconds() - *lastReport_ >= kReportEverySeconds);
}

bool Session::isMilestoneDue() const {
    return milestones_.empty() || elapsedSeconds() >= 1.1 * milestones_.back().seconds;
}

void Session::noteMilestone(std::span<const Objectives> points) {
    if (!points.empty())
        milestones_.push_back(
            {elapsedSeconds(), std::make_shared<std::vector<Objectives>>(points.begin(), points.end())});
}

SearchResult Session::report(SearchResult result) {
    result.normal = normal;
    result.seconds = elapsedSeconds();
    result.milestones = milestones_;
    result.milestones.push_back(
        {result.seconds, std::make_shared<std::vector<Objectives>>(objectivesOf(result.front))});
    result.quality = qualityOverTime(result.milestones, bound);
    if (listener_ && !result.front.empty()) {
        lastReport_ = result.seconds;
        listener_(result);
    }
    return result;
}

}  // namespace turnback::detail
