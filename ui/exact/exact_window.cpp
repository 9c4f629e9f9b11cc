#include "ui/exact/exact_window.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "engine/base/files.h"
#include "engine/exact/wording.h"
#include "engine/setup/scenarios.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"
#include "ui/exact/exact_form.h"

namespace turnback::ui {
namespace {

/// A run's points are one step of the undo history.
constexpr int kExactSeries = 100;

PlanPointer planOf(const ExactPoint& point) {
    return {point.plan, &point.plan->plan};
}

QString asSentence(QString text) {
    if (!text.isEmpty()) text[0] = text[0].toUpper();
    return text;
}

}  // namespace

ExactWindow::ExactWindow(Workbench& workbench, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      form_(new ExactForm),
      size_(plainLabel({})),
      status_(plainLabel({})),
      table_(new RecordTable("Exact points")),
      sizing_(new BackgroundJob),
      job_(new BackgroundJob) {
    setWindowTitle("Exact model");
    resize(820, 520);
    size_->setObjectName("Model size");
    status_->setObjectName("Exact status");
    for (QLabel* label : {size_, status_}) label->setContentsMargins(9, 2, 9, 2);
    start_ = makeButton("Solve", this, [this] { start(); });
    stop_ = makeButton("Stop solving", this, [this] { job_->requestStop(); });
    export_ = makeButton("Export the model…", this, [this] { exportModel(); });
    design_ = makeButton("Design a timetable…", this, [this] { askForDesign(); });
    export_->setToolTip("Step 1 as an LP or MPS file, for another solver");
    design_->setToolTip("Steps 0 and 0b: the best undisrupted timetable for these passengers, as a new scenario");
    for (QPushButton* button : {start_, stop_, export_, design_}) button->setAutoDefault(false);
    stackIn(*this, {{form_, 0},
                    {size_, 0},
                    {rowOf({start_, stop_, new ElidedLabel, export_, design_}), 0},
                    {status_, 0},
                    {table_, 1}});

    for (BackgroundJob* job : {sizing_, job_}) {
        job->setParent(this);
        connect(job, &BackgroundJob::runningChanged, this, &ExactWindow::enableButtons);
        connect(job, &BackgroundJob::failed, this, [label = job == job_ ? status_ : size_](const QString& message) {
            label->setText(asSentence(message));
        });
    }
    connect(form_, &ExactForm::resized, this, &ExactWindow::measure);
    connect(&workbench.document, &Document::situationChanged, this, &ExactWindow::startAfresh);
    connect(table_, &RecordTable::chosen, this, [this](std::size_t row) {
        if (const PlanPointer plan = planOf(points_.at(row)); workbench_.plans.find(plan) != nullptr)
            workbench_.selection.selectPlan(plan);
    });
    startAfresh();
}

void ExactWindow::showEvent(QShowEvent* /*event*/) {
    measure();
}

void ExactWindow::startAfresh() {
    job_->cancel();
    points_.clear();
    status_->clear();
    showPoints();
    form_->setUntil(workbench_.document.situation().allClear());
    measure();
}

void ExactWindow::measure() {
    isSmallEnough_ = false;
    if (!isVisible()) return sizing_->cancel();
    size_->setText("Building the model…");
    sizing_->start([situation = workbench_.document.state().situation,
                    options = form_->options()](const auto&) { return sizeOfExactModel(*situation, options); },
                   [this](const ModelSize& size) {
                       size_->setText(qt(describe(size)));
                       isSmallEnough_ = true;
                       enableButtons();
                   });
    enableButtons();
}

void ExactWindow::enableButtons() {
    const bool isIdle = !job_->isRunning();
    start_->setEnabled(isIdle && isSmallEnough_);
    stop_->setEnabled(!isIdle);
    for (QWidget* control : std::initializer_list<QWidget*>{form_, export_, design_}) control->setEnabled(isIdle);
}

void ExactWindow::start() {
    ExactOptions options = form_->options();
    options.seed = workbench_.searcher.seed();
    status_->setText("Solving step 1…");
    job_->start(
        [this, situation = workbench_.document.state().situation, options](const BackgroundJob::Context& job) {
            return solveExactly(*situation, options, job.stop,
                                [&](const ExactResult& sofar) { job.post([this, sofar] { take(sofar); }); });
        },
        [this](const ExactResult& result) { take(result); });
}

void ExactWindow::take(const ExactResult& result) {
    status_->setText(qt(describe(result)));
    const auto isSame = [](const ExactPoint& a, const ExactPoint& b) { return a.plan == b.plan && a.proof == b.proof; };
    if (std::ranges::equal(points_, result.points, isSame)) return;
    const std::vector<ExactPoint> before = std::exchange(points_, result.points);
    std::set<PlanPointer> plans;
    for (const ExactPoint& point : points_) plans.insert(planOf(point));
    workbench_.plans.markAsExact(plans);
    const auto edit = [&](DocumentState& state) {
        std::vector<KeptPlan>& kept = state.desk.plans;
        std::erase_if(kept, [&](const KeptPlan& one) {
            return !one.pinned && !plans.contains(one.plan) && std::ranges::count(before, one.plan, planOf) > 0;
        });
        int number = 0;
        for (const ExactPoint& point : points_) {
            const auto there = std::ranges::find(kept, planOf(point), &KeptPlan::plan);
            KeptPlan& own = there != kept.end() ? *there : kept.emplace_back(KeptPlan{.plan = planOf(point)});
            own.note = noteOn(*state.situation, point.proof);
            while (own.name.empty() || std::ranges::count(kept, own.name, &KeptPlan::name) > 1)
                own.name = "Exact " + std::to_string(++number);
        }
    };
    workbench_.document.change("add exact plans", edit, kExactSeries);
    showPoints();
}

void ExactWindow::showPoints() {
    using enum Records::Format;
    Records records{
        {{"Plan", Text},
         {"System optimum, h", Tenths, "Passenger hours if everybody goes as they are told: the model's own figure"},
         {"Selfish, h", Tenths, "Passenger hours if they choose for themselves, as for any other plan"},
         {"Operating cost", Count},
         {"Deviation", Count},
         {"Step", Count, "1 minimised the passenger cost, 2 the deviation, 3 the operating cost"},
         {"Gap, %", Hundredths, "In the objective of its step"},
         {"Status", Code}}};
    for (const ExactPoint& point : points_) {
        const PlanEntry* entry = workbench_.plans.find(planOf(point));
        const Objectives& selfish = point.plan->score.objectives;
        records.rows.push_back({entry != nullptr ? entry->name : QString(), point.proof.passengerCost / 60,
                                selfish.passengerCost / 60, selfish.operatingCost, selfish.deviation,
                                1.0 * point.proof.step, 100 * point.proof.gap, qt(nameOf(point.proof.status))});
    }
    table_->setRecords(std::move(records));
}

void ExactWindow::exportModel() {
    chooseNewFile(this, "Export the model", "LP or MPS (*.lp *.mps)", "exact.lp", [this](const QString& path) {
        status_->setText("Exporting…");
        job_->start(
            [situation = workbench_.document.state().situation, options = form_->options(),
             file = pathOf(path)](const auto&) {
                writeFile(file, exportExactModel(*situation, options,
                                                 file.extension() == ".mps" ? ModelFormat::Mps : ModelFormat::Lp));
                return true;
            },
            [this, path](bool /*isWritten*/) { status_->setText("Exported " + path); });
    });
}

void ExactWindow::askForDesign() {
    const std::vector<DemandRow>& demand = workbench_.document.scenario().demand;
    if (demand.empty()) return status_->setText("A timetable is designed for passengers. Add some first.");
    const auto [first, last] = std::ranges::minmax(demand, {}, &DemandRow::desiredDeparture);
    auto* dialog = new QDialog(this);
    dialog->setWindowTitle("Design a timetable");
    auto* from = new TimeEdit(first.desiredDeparture);
    auto* until = new TimeEdit(last.desiredDeparture + minutes(30));
    QSpinBox* trains = makeWholeBox("Trains from each yard", 1, TimetableBrief().trainsFromEachYard, 99);
    QSpinBox* capacity = makeWholeBox("Capacity of each train", 1, TimetableBrief().capacity, 100'000);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(dialog);
    form->addRow(plainLabel("Trains run from yard to yard. The result is added as a scenario."));
    form->addRow("Departures from", from);
    form->addRow("until", until);
    for (QSpinBox* box : {trains, capacity}) form->addRow(box->objectName(), box);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(dialog, &QDialog::accepted, this, [=, this] {
        design({from->time(), until->time(), trains->value(), capacity->value()});
    });
    openDialog(dialog);
}

void ExactWindow::design(const TimetableBrief& brief) {
    status_->setText("Designing…");
    job_->start(
        [situation = workbench_.document.state().situation, options = form_->options(),
         brief](const BackgroundJob::Context& job) {
            return designTimetable(situation->scenario(), brief, options, job.stop);
        },
        [this](const DesignedTimetable& designed) {
            workbench_.document.change("design a timetable", [&](DocumentState& state) {
                Project project = state.project();
                setup::addScenarios(project, {designed.scenario});
                state = DocumentState::of(std::move(project));
            });
            status_->setText(qt(describe(designed)) + " It is now the scenario in use.");
        });
}

}  // namespace turnback::ui
