#include "ui/dispatch/replan_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "engine/orders/line_edits.h"
#include "engine/rules/check.h"
#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {

void ReplanDialog::offer(Workbench& workbench, News news, QWidget* parent) {
    const Situation& situation = workbench.document.situation();
    if (const KeptPlan* issued = lastIssuedOf(workbench.document.desk())) {
        const QString name = QString("Version %1").arg(issued->version);
        // A version from before the last news no longer fits the future, but it has become the plan in force.
        if (issued->plan->madeFrom && issued->plan->madeFrom == situation.inForce().madeFrom &&
            !isStandingVersion(workbench.document.desk(), issued->plan))
            return openDialog(
                new ReplanDialog(workbench, news, name, std::make_shared<Plan>(situation.inForce()), parent));
        if (checkPlan(situation, *issued->plan).empty())
            return openDialog(new ReplanDialog(workbench, news, name, issued->plan, parent));
    }
    const PlanReport& report = *workbench.selection.report();
    if (!report.score || !report.conflicts.empty())
        return showMessage(parent, "No plan in force",
                           "Select the plan that has been running. It must have no conflicts.");
    const PlanEntry* entry = workbench.plans.find(report.plan);
    openDialog(
        new ReplanDialog(workbench, news, entry != nullptr ? entry->name : "The plan on show", report.plan, parent));
}

ReplanDialog::ReplanDialog(Workbench& workbench, News news, const QString& name, PlanPointer running, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      running_(std::move(running)),
      now_(new TimeEdit(std::max(workbench.document.situation().now(), workbench.selection.time().value_or(Time())))),
      isForecast_(new QCheckBox("It may last until")),
      latestEnd_(new TimeEdit(workbench.document.situation().allClear() + minutes(120))),
      fault_(plainLabel({})) {
    setWindowTitle(news == News::NewEnd ? "The end time has changed" : "The line has reopened");
    const Scenario& scenario = workbench.document.scenario();
    auto* form = new QFormLayout(this);
    form->addRow(
        plainLabel(name + " has been running. What has left by now stays as it ran; the rest is planned again."));
    now_->setObjectName("Now");
    form->addRow("It is &now", now_);
    for (detail::Stretch& stretch : detail::stretchesOf(scenario.network, scenario.disruptions)) {
        const QString place = qt(scenario.network.label(stretch.stations.front(), stretch.stations.back()));
        Row& row = rows_.emplace_back(Row{std::move(stretch)});
        if (news == News::Reopened) {
            form->addRow(row.isOpen = new QCheckBox(plainMenuText(place) + " is open again"));
            row.isOpen->setChecked(row.stretch.first.end > workbench.document.situation().now());
            row.isOpen->setEnabled(row.isOpen->isChecked());
            connect(row.isOpen, &QCheckBox::toggled, this, &ReplanDialog::check);
            continue;
        }
        QLabel* label = plainLabel(place + " reopens at");
        label->setWordWrap(false);
        form->addRow(label, row.end = new TimeEdit(row.stretch.first.end));
        row.end->setObjectName(QString("End %1").arg(rows_.size()));
        connect(row.end, &QSpinBox::valueChanged, this, &ReplanDialog::check);
    }
    isForecast_->setToolTip("The new end is only a forecast. Plans are then recommended by their expected result.");
    latestEnd_->setObjectName("Worst case");
    form->addRow(isForecast_, latestEnd_);
    form->setRowVisible(latestEnd_, news == News::NewEnd);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ =
        buttons->addButton(news == News::NewEnd ? "Plan again" : "Plan the way back", QDialogButtonBox::AcceptRole);
    fault_->setObjectName("Fault");
    fault_->setMinimumHeight(2 * fontMetrics().height());
    form->addRow(fault_);
    form->addRow(buttons);
    confirm_->setDefault(true);
    now_->selectAll();
    for (const TimeEdit* edit : {now_, latestEnd_}) connect(edit, &QSpinBox::valueChanged, this, &ReplanDialog::check);
    connect(isForecast_, &QCheckBox::toggled, this, &ReplanDialog::check);
    connect(buttons, &QDialogButtonBox::accepted, this, &ReplanDialog::replan);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    check();
}

std::vector<Disruption> ReplanDialog::entered() const {
    std::vector<Disruption> disruptions = workbench_.document.scenario().disruptions;
    for (const auto& [stretch, end, isOpen] : rows_) {
        const Time time = end != nullptr ? end->time() : isOpen->isChecked() ? now_->time() : stretch.first.end;
        for (const std::size_t position : stretch.positions) {
            Disruption& disruption = disruptions[position];
            // A new forecast replaces the old one together with its doubt.
            if (std::exchange(disruption.end, time) != time || time <= now_->time()) disruption.latestEnd.reset();
            if (isForecast_->isChecked() && time > now_->time()) disruption.latestEnd = latestEnd_->time();
        }
    }
    return disruptions;
}

QString ReplanDialog::faultOf(const Disruption& was, const Disruption& is) const {
    const Situation& situation = workbench_.document.situation();
    const Time now = now_->time();
    if (now < situation.now())
        return "The last decision was at " + clockText(situation.now()) + "; now cannot be earlier.";
    if (is.latestEnd.value_or(is.end) < is.end) return "The worst case cannot be earlier than the forecast.";
    if (is.end == was.end) return {};
    if (is.end < now || is.end <= is.start) return "A new end must be after the start, and no earlier than now.";
    if (now > was.end && (!running_->madeFrom || was.end < situation.now()))
        return "The plan has trains on that line again from " + clockText(was.end) + ", so now cannot be later.";
    return {};
}

void ReplanDialog::check() {
    const std::vector<Disruption> disruptions = entered();
    QString fault;
    for (std::size_t index = 0; index < disruptions.size() && fault.isEmpty(); ++index)
        fault = faultOf(workbench_.document.scenario().disruptions[index], disruptions[index]);
    latestEnd_->setEnabled(isForecast_->isChecked());
    fault_->setText(fault);
    confirm_->setEnabled(fault.isEmpty());
}

void ReplanDialog::replan() {
    const std::vector<Disruption> disruptions = entered();
    Plan ran = detail::whatHasRun(workbench_.document.situation(), *running_, disruptions, now_->time());
    workbench_.document.replan(disruptions, PlanInForce{std::move(ran), now_->time()});
    if (workbench_.searcher.result() == nullptr) workbench_.searcher.start();
    accept();
}

}  // namespace turnback::ui
