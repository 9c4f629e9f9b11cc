#include "ui/document/searcher.h"

#include "engine/playbook/fitting.h"

namespace turnback::ui {

Searcher::Searcher(Document& document) : document_(document) {
    connect(&job_, &BackgroundJob::runningChanged, this, &Searcher::runningChanged);
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        live_.reset();
        Q_EMIT resultChanged();
        Q_EMIT failed(message);
    });
    const auto abandon = [this] {
        live_.reset();
        prepared_.reset();
        job_.cancel();
    };
    connect(&document, &Document::opened, this, abandon);
    connect(&document, &Document::situationChanged, this, abandon);
}

std::optional<Plan> Searcher::fitAndShow(const Situation& situation, const Playbook& playbook, std::uint64_t seed,
                                         const BackgroundJob::Context& job) {
    const std::optional<FittedConcept> fitted = fitConcept(situation, playbook);
    if (!fitted) return std::nullopt;
    const PriorityList passengers(situation.scenario(), seed);
    Evaluator evaluator(situation, passengers);
    job.post([this, found = PreparedPlan{std::make_shared<Plan>(fitted->plan), evaluator.score(fitted->plan),
                                         evaluator.scoreNormalService(), describe(situation.network(), *fitted)}] {
        if (prepared_ && *prepared_->plan == *found.plan) return;
        prepared_ = found;
        Q_EMIT resultChanged();
        Q_EMIT conceptFitted();
    });
    return fitted->plan;
}

void Searcher::startFrom(const PlanPointer& plan) {
    Guidance guidance = document_.desk().guidance();
    if (plan) guidance.start = *plan;
    stopping_ = false;
    options.seed = seed();
    const bool isGuided = !guidance.locks.empty() || !guidance.forbidden.empty() || !guidance.lockedOrders.empty();
    const bool usesPlaybook = !plan && !isGuided && options.preset == Preset::Default;
    if (isGuided) prepared_.reset();
    job_.start(
        [this, situation = document_.state().situation, chosen = options, guidance,
         playbook = usesPlaybook ? document_.state().playbook : Playbook()](const BackgroundJob::Context& job) mutable {
            // A plan from a playbook without orders is shown, but starting from it would give plans without orders too.
            if (auto fitted = fitAndShow(*situation, playbook, chosen.seed, job); fitted && fitted->madeFrom)
                guidance.start = std::move(fitted);
            const auto showProgress = [&](const SearchResult& sofar) {
                job.post([this, sofar] {
                    live_ = sofar;
                    Q_EMIT resultChanged();
                });
            };
            SearchResult result = guidedSearch(*situation, chosen, guidance, job.stop, showProgress);
            if (result.front.empty()) throw std::runtime_error(whyNoPlan(*situation, guidance));
            return recordRun(*situation, chosen, std::move(result));
        },
        [this](SearchRun run) {
            live_.reset();
            document_.addRun(std::move(run));
        });
    Q_EMIT started();
}

void Searcher::stop() {
    stopping_ = true;
    job_.requestStop();
    Q_EMIT runningChanged();
}

const SearchResult* Searcher::result() const {
    if (live_) return &*live_;
    return document_.shownRun() != nullptr ? &document_.shownRun()->result : nullptr;
}

std::uint64_t Searcher::seed() const {
    return document_.shownRun() != nullptr ? document_.shownRun()->options.seed : options.seed;
}

}  // namespace turnback::ui
