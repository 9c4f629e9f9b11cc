#include "ui/blocks/block_desk.h"

#include <algorithm>

namespace turnback::ui {

std::optional<double> BlockFindings::bound() const {
    std::optional<double> best = pairBound;
    if (macroscopicBound) best = std::max(best, std::optional(macroscopicBound->minutes));
    for (const auto& [outlook, schedule] : schedules) best = std::max(best, schedule->boundMinutes);
    return best;
}

BlockDesk::BlockDesk(Workbench& workbench, QObject* parent) : QObject(parent), workbench_(workbench) {
    connect(&workbench.document, &Document::railwayChanged, this, [this] {
        job_.cancel();
        scope_ = {};
        report_.reset();
        findings_.reset();
        draws_.clear();
        Q_EMIT changed();
        Q_EMIT drawsChanged();
        tell({});
    });
    for (const auto signal : {&Selection::reportChanged, &Selection::corridorChanged})
        connect(&workbench.selection, signal, this, &BlockDesk::followSelection);
    connect(&job_, &BackgroundJob::runningChanged, this, &BlockDesk::newsChanged);
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        if (precedencesBefore_) scope_.orders = *std::exchange(precedencesBefore_, std::nullopt);
        tell(message);
    });
}

void BlockDesk::setActive(bool active) {
    isActive_ = active;
    followSelection();
}

void BlockDesk::followSelection() {
    const Selection& selection = workbench_.selection;
    if (!isActive_ || !selection.report() || selection.isReportPending()) return;
    if (report_ == selection.report() && scope_.corridor == selection.corridor()) return;
    if (scope_.corridor != selection.corridor()) scope_ = {selection.corridor(), scope_.from, scope_.until};
    if (report_ && *report_->plan != *selection.report()->plan) scope_.orders.clear();
    if (report_ && report_->situation->scenario().disruptions != workbench_.document.scenario().disruptions)
        scope_.from = scope_.until = std::nullopt;
    report_ = selection.report();
    path_.reset();
    findings_.reset();
    Q_EMIT changed();
    study();
}

void BlockDesk::tell(const QString& news) {
    news_ = news;
    Q_EMIT newsChanged();
}

void BlockDesk::post(const BackgroundJob::Context& job, const BlockFindings& findings, const QString& news) {
    job.post([this, findings, news] {
        precedencesBefore_.reset();
        findings_ = findings;
        if (path_ >= findings.study.facts().groups) path_.reset();
        Q_EMIT changed();
        tell(news);
    });
}

void BlockDesk::study() {
    job_.cancel();
    draws_.clear();
    Q_EMIT drawsChanged();
    if (!report_->score) return tell("This plan does not fit the timetable, so it has no blocking times.");
    // With no plan selected, the report points at the plan in force, which may be empty.
    scope_.isDisrupted = report_->plan.get() != &report_->situation->inForce() || !report_->plan->trains.empty();
    scope_.seed = options_.seed = workbench_.searcher.seed();
    job_.start(
        [this, report = report_, scope = scope_, options = options_](const BackgroundJob::Context& job) {
            BlockFindings found{report, CorridorStudy(*report->situation, *report->plan, scope)};
            found.schedules[Outlook::Timetable] = std::make_shared<BlockSchedule>(found.study.timetable());
            found.schedules[Outlook::NoAction] = std::make_shared<BlockSchedule>(found.study.forecast());
            found.schedules[Outlook::H2] = std::make_shared<BlockSchedule>(found.study.solve(MicroMethod::H2));
            post(job, found, "Looking for a better order…");
            found.schedules[Outlook::H3] =
                std::make_shared<BlockSchedule>(found.study.solve(MicroMethod::H3, options, job.stop));
            post(job, found, "Finding a lower bound…");
            found.pairBound = found.study.pairBound(job.stop);
            post(job, found, {});
            return true;
        },
        [](bool /*done*/) {});
    tell("Laying out the blocks…");
}

void BlockDesk::solvePrograms() {
    if (!findings_) return;
    job_.start(
        [this, found = findings_.value(), options = options_](const BackgroundJob::Context& job) mutable {
            found.schedules[Outlook::H1] =
                std::make_shared<BlockSchedule>(found.study.solve(MicroMethod::H1, options, job.stop));
            post(job, found, "Solving the full model…");
            if (job.stop.stop_requested()) return true;
            found.schedules[Outlook::Exact] =
                std::make_shared<BlockSchedule>(found.study.solve(MicroMethod::Exact, options, job.stop));
            post(job, found, "Finding the bound without conflicts…");
            if (job.stop.stop_requested()) return true;
            found.macroscopicBound = found.study.macroscopicBound(options, job.stop);
            post(job, found, {});
            return true;
        },
        [this](bool /*done*/) { tell({}); });
    tell("Choosing the best holds…");
}

void BlockDesk::runDraws(std::size_t count, const std::vector<MicroMethod>& methods) {
    if (!findings_) return;
    draws_.clear();
    methodsOfDraws_ = methods;
    const auto progress = [this, count] {
        Q_EMIT drawsChanged();
        tell(QString("%1 of %2 draws…").arg(draws_.size()).arg(count));
    };
    job_.start(
        [this, progress, study = findings_.value().study,
         batch = BatchOptions{distribution, count, methods, options_}](const BackgroundJob::Context& job) {
            return runBatch(study, batch, job.stop, [&](const BatchDraw& draw) {
                job.post([this, progress, draw] {
                    draws_.push_back(draw);
                    progress();
                });
            });
        },
        [this](const std::vector<BatchDraw>& /*all*/) { tell({}); });
    progress();
}

Outlook BlockDesk::outlook() const {
    return findings_ ? std::prev(findings_->schedules.upper_bound(wanted_))->first : wanted_;
}

const BlockSchedule* BlockDesk::schedule() const {
    return findings_ ? findings_->schedules.at(outlook()).get() : nullptr;
}

void BlockDesk::show(Outlook outlook) {
    wanted_ = outlook;
    Q_EMIT changed();
}

void BlockDesk::selectPath(std::optional<std::size_t> path) {
    path_ = path;
    Q_EMIT pathChanged();
}

void BlockDesk::setOptions(const MicroOptions& options) {
    const bool changesH3 = options.reroutes != options_.reroutes || options.holds != options_.holds;
    options_ = options;
    if (changesH3 && report_) study();
}

void BlockDesk::setWindow(Time from, Time until) {
    if (!report_ || (findings_ && findings_->study.facts().from == from && findings_->study.facts().until == until))
        return;
    scope_ = {scope_.corridor, from, until};
    path_.reset();
    findings_.reset();
    Q_EMIT changed();
    study();
}

void BlockDesk::force(const ForcedPrecedence& order) {
    precedencesBefore_ = scope_.orders;
    std::erase_if(scope_.orders, [&](const ForcedPrecedence& old) {
        return old.station == order.station &&
               std::minmax(old.first, old.second) == std::minmax(order.first, order.second);
    });
    scope_.orders.push_back(order);
    study();
}

void BlockDesk::releasePrecedences() {
    scope_.orders.clear();
    study();
}

void BlockDesk::setDelays(const std::vector<Seconds>& delays) {
    Document& document = workbench_.document;
    Scenario scenario = document.scenario();
    std::vector<EntranceDelay>& given = scenario.signalling.delays;
    const std::vector<CorridorTrain>& trains = findings_.value().study.facts().trains;
    std::erase_if(given, [&](const EntranceDelay& late) {
        return std::ranges::count(trains, late.train, &CorridorTrain::original) > 0;
    });
    for (std::size_t train = 0; train < trains.size(); ++train) {
        const std::optional<TrainId> original = trains[train].original;
        if (original && delays.at(train) > Seconds() &&
            std::ranges::count(given, *original, &EntranceDelay::train) == 0)
            given.push_back({*original, delays[train]});
    }
    if (std::ranges::is_permutation(given, document.scenario().signalling.delays)) return;
    const StationPath corridor = scope_.corridor;
    const PlanPointer plan = workbench_.selection.plan();
    document.changePlan("change entrance delays", plan, plan, [&](DocumentState& state) {
        state.setSituation(scenario, planInForceOf(document.situation()));
    });
    workbench_.selection.setCorridor(corridor);
}

}  // namespace turnback::ui
