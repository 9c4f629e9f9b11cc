#include "ui/passengers/flow_desk.h"

#include <algorithm>

namespace turnback::ui {
namespace {

/// Well into the disruption, or else when the fullest train is under way.
Time timeOfInterest(const FlowStudy& study) {
    const Situation& situation = study.situation();
    if (const auto& disruptions = situation.scenario().disruptions; !disruptions.empty()) {
        const Time start = std::ranges::min(disruptions, {}, &Disruption::start).start;
        return std::chrono::floor<std::chrono::minutes>(start + (situation.allClear() - start) / 2);
    }
    if (study.fullest.empty()) return study.first;
    return study.plan.flows.timetable[study.fullest.front().train]->calls[study.fullest.front().leg].departure;
}

}  // namespace

FlowDesk::FlowDesk(Workbench& workbench, QObject* parent) : QObject(parent), workbench_(workbench) {
    connect(&workbench.document, &Document::situationChanged, this, [this] {
        job_.cancel();
        options_.rule = workbench_.document.scenario().settings.priorityRule;
        Q_EMIT optionsChanged();
        show(nullptr);
    });
    connect(&workbench.selection, &Selection::reportChanged, this, &FlowDesk::refresh);
    for (const auto signal : {&Selection::focusChanged, &Selection::timeChanged}) {
        connect(&workbench.selection, signal, this, [this] {
            time_ = workbench_.selection.time().value_or(time_);
            Q_EMIT viewChanged();
        });
    }
    connect(&job_, &BackgroundJob::runningChanged, this, &FlowDesk::workingChanged);
}

void FlowDesk::setActive(bool active) {
    isActive_ = active;
    refresh();
}

void FlowDesk::setOptions(const FlowOptions& options) {
    options_ = options;
    Q_EMIT optionsChanged();
    refresh();
}

void FlowDesk::setBasis(LoadColours::Basis basis) {
    basis_ = basis;
    Q_EMIT viewChanged();
}

void FlowDesk::setJourneys(std::vector<JourneyTrace> journeys) {
    journeys_ = std::move(journeys);
    Q_EMIT viewChanged();
}

void FlowDesk::refresh() {
    const std::shared_ptr<const PlanReport>& report = workbench_.selection.report();
    options_.seed = workbench_.searcher.seed();
    if (!isActive_ || !report || (study_ && study_->report == report && study_->options == options_))
        return job_.cancel();
    if (!report->score) {
        job_.cancel();
        return show(nullptr);
    }
    job_.start(
        [report, options = options_](const BackgroundJob::Context& job) {
            return std::make_shared<const FlowStudy>(report, options, job.stop);
        },
        [this](std::shared_ptr<const FlowStudy> study) { show(std::move(study)); });
}

void FlowDesk::show(std::shared_ptr<const FlowStudy> study) {
    if (study && !study_ && !workbench_.selection.time())
        workbench_.selection.setTime(std::clamp(timeOfInterest(*study), study->first, study->last));
    study_ = std::move(study);
    journeys_.clear();
    Q_EMIT studyChanged();
    Q_EMIT viewChanged();
}

FlowPane::FlowPane(FlowDesk& desk) : desk_(desk) {
    connect(&desk, &FlowDesk::studyChanged, this, &FlowPane::refill);
}

void FlowPane::refill() {
    // Without a study, what it still shows may belong to another project.
    setEnabled(desk_.study() != nullptr);
    isStale_ = !isVisible() || !desk_.study();
    shown_ = isStale_ ? nullptr : desk_.study();
    if (shown_) fill(*shown_);
}

void FlowPane::showEvent(QShowEvent* /*event*/) {
    if (isStale_) refill();
}

}  // namespace turnback::ui
