#include "ui/stock/stock_desk.h"

#include "engine/stock/check.h"
#include "engine/stock/inferred_fleet.h"
#include "engine/stock/loop/summary.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

void takeRescheduled(StockStudy& study, const Plan& plan, const StockOptions& options) {
    StockResult result = rescheduleStock(*study.situation, *study.fleet, plan, options);
    study.kind = StockStudy::Kind::NewPlan;
    study.account = summarise(result);
    study.plan = std::move(result.plan);
}

void takePlannedDay(StockStudy& study) {
    study.situation = std::make_shared<Situation>(wholeDay(study.situation->scenario()));
    study.plan = plannedDay(*study.situation, *study.fleet);
    study.account = "The planned circulation.";
}

}  // namespace

StockDesk::StockDesk(Workbench& workbench, QObject* parent) : QObject(parent), workbench_(workbench) {
    connect(&workbench.document, &Document::situationChanged, this, [this] {
        job_.cancel();
        situation_ = nullptr;
        plan_ = nullptr;
        show(nullptr);
    });
    connect(&workbench.selection, &Selection::reportChanged, this, &StockDesk::followSelection);
    connect(&job_, &BackgroundJob::runningChanged, this, &StockDesk::newsChanged);
    connect(&job_, &BackgroundJob::failed, this,
            [this](const QString& message) { show(nullptr, "No circulation: " + message); });
}

void StockDesk::setActive(bool active) {
    isActive_ = active;
    followSelection();
}

void StockDesk::followSelection() {
    const std::shared_ptr<const PlanReport>& report = workbench_.selection.report();
    const PlanPointer& selected = workbench_.selection.plan();
    if (!isActive_ || !report || report->situation != workbench_.document.state().situation ||
        (selected && report->plan != selected) || (report->situation == situation_ && selected == selected_))
        return;
    situation_ = report->situation;
    selected_ = selected;
    plan_ = report->score ? report->plan : nullptr;
    job_.cancel();
    if (!plan_) return show(nullptr, "No units can be given to this plan: resolve its conflicts under Dispatch.");
    if (situation_->scenario().trains.empty())
        return show(nullptr, "There are no trains yet: add a line under Set-up.");
    show(nullptr);
    start("Finding units…", [this, plan = plan_, isNormal = !selected && plan_->trains.empty()](
                                StockStudy& study, const StockOptions& options, const BackgroundJob::Context& /*job*/) {
        study.fleet = workbench_.fleets.fleetFor(study.situation, options);
        if (isNormal) return takePlannedDay(study);
        if (plan->circulation.empty() || !checkCirculation(*study.situation, study.fleet->fleet, *plan).empty())
            return takeRescheduled(study, *plan, options);
        study.plan = *plan;
        study.account = "The plan's own circulation.";
    });
}

void StockDesk::reschedule() {
    if (!plan_) return;
    start("Rescheduling…",
          [this, plan = plan_](StockStudy& study, const StockOptions& options, const BackgroundJob::Context& /*job*/) {
              study.fleet = workbench_.fleets.fleetFor(study.situation, options);
              takeRescheduled(study, *plan, options);
          });
}

void StockDesk::fitToPassengers(LoopOptions loop) {
    if (!plan_) return;
    start("Fitting the stock to the passengers…",
          [this, plan = plan_, asked = std::move(loop)](StockStudy& study, const StockOptions& options,
                                                        const BackgroundJob::Context& job) {
              study.fleet = workbench_.fleets.fleetFor(study.situation, options);
              LoopOptions all = asked;
              all.stock = options;
              int done = 0;
              all.onIteration = [&](const LoopIteration& iteration) {
                  job.post([this, text = QString("Iteration %1 of %2: %3")
                                             .arg(++done)
                                             .arg(all.iterations)
                                             .arg(qt(summarise(*study.situation, iteration)))] { tell(text); });
              };
              LoopResult result = fitStockToPassengers(*study.situation, *study.fleet, *plan, all);
              study.kind = StockStudy::Kind::NewPlan;
              study.account = summarise(result);
              study.plan = std::move(result.plan);
              study.bounds = result.bounds;
              study.iterations = std::move(result.iterations);
              study.best = result.best;
          });
}

void StockDesk::planTheDay() {
    start("Planning the day…",
          [](StockStudy& study, const StockOptions& options, const BackgroundJob::Context& /*job*/) {
              PlannedStock planned = planStock(study.situation->scenario(), options);
              study.kind = StockStudy::Kind::NewDay;
              study.account = summarise(planned);
              study.situation = std::make_shared<Situation>(wholeDay(study.situation->scenario()));
              study.fleet = std::make_shared<WorkingFleet>(std::move(planned.fleet));
              study.plan = std::move(planned.result.plan);
          });
}

void StockDesk::start(const QString& news, const Work& work) {
    job_.start(
        [work, options = options_,
         situation = workbench_.document.state().situation](const BackgroundJob::Context& job) mutable {
            const auto study = std::make_shared<StockStudy>(StockStudy{.situation = situation});
            options.stop = job.stop;
            work(*study, options, job);
            const std::vector<std::string> faults =
                checkCirculation(*study->situation, study->fleet->fleet, study->plan);
            if (!faults.empty()) throw std::runtime_error(faults.front());
            study->report = reportOnStock(*study->situation, *study->fleet, study->plan, options);
            return study;
        },
        [this](std::shared_ptr<const StockStudy> study) { show(std::move(study)); });
    tell(news);
}

void StockDesk::keep() {
    const std::shared_ptr<const StockStudy> study = study_;
    if (!study || study->kind == StockStudy::Kind::Kept) return;
    if (study->kind == StockStudy::Kind::NewDay) {
        workbench_.document.change("use the planned circulation", [&](DocumentState& state) {
            Scenario scenario = state.situation->scenario();
            scenario.fleet = study->fleet->fleet;
            // The plans found so far were made for other pools.
            if (!study->fleet->isInferred && detail::stock::setPoolsFromFleet(scenario)) state.runs.clear();
            state.setSituation(std::move(scenario), planInForceOf(*state.situation));
        });
        return workbench_.selection.selectPlan(nullptr);
    }
    const PlanEntry* entry = workbench_.plans.find(selected_);
    const QString name = entry != nullptr ? entry->name : "Plan";
    workbench_.editor.keep("keep plan with stock",
                           (name.contains(" with stock") ? name : name + " with stock").toStdString(), study->plan);
    // The same circulation, and its iterations are still worth seeing.
    const auto kept = std::make_shared<StockStudy>(*study);
    kept->kind = StockStudy::Kind::Kept;
    job_.cancel();
    plan_ = selected_ = workbench_.selection.plan();
    show(kept);
}

void StockDesk::show(std::shared_ptr<const StockStudy> study, const QString& news) {
    study_ = std::move(study);
    Q_EMIT studyChanged();
    tell(news);
}

void StockDesk::tell(const QString& news) {
    news_ = news;
    Q_EMIT newsChanged();
}

}  // namespace turnback::ui
