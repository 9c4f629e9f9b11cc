#include "ui/document/searcher.h"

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
        job_.cancel();
    };
    connect(&document, &Document::opened, this, abandon);
    connect(&document, &Document::situationChanged, this, abandon);
}

void Searcher::startFrom(const PlanPointer& plan) {
    Guidance guidance = document_.desk().guidance();
    if (plan) guidance.start = *plan;
    stopping_ = false;
    options.seed = seed();
    job_.start(
        [this, situation = document_.state().situation, chosen = options, guidance](const BackgroundJob::Context& job) {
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
