#include "ui/dispatch/replan_dialog.h"

#include <algorithm>

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "ui/common/text.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

void ReplanDialog::offer(Workbench& workbench, QWidget* parent) {
    const PlanReport& report = *workbench.selection.report();
    if (!report.score || !report.conflicts.empty())
        return showMessage(parent, "No plan in force",
                           "Select the plan that has been running. It must have no conflicts.");
    openDialog(new ReplanDialog(workbench, parent));
}

ReplanDialog::ReplanDialog(Workbench& workbench, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      inForce_(workbench.selection.report()),
      now_(new TimeEdit(std::max(inForce_->situation->now(), workbench.selection.time().value_or(Time())))),
      fault_(plainLabel({})) {
    setWindowTitle("The end time has changed");
    const Scenario& scenario = inForce_->situation->scenario();
    const PlanEntry* entry = workbench.plans.find(inForce_->plan);
    auto* form = new QFormLayout(this);
    form->addRow(
        plainLabel(QString("%1 has been running. What has left by now stays as it ran; the rest is planned again.")
                       .arg(entry != nullptr ? entry->name : "The plan on show")));
    now_->setObjectName("Now");
    form->addRow("It is &now", now_);
    for (const Disruption& disruption : scenario.disruptions) {
        const Link& link = scenario.network[disruption.link];
        TimeEdit* end = ends_.emplace_back(new TimeEdit(disruption.end));
        end->setObjectName(QString("End %1").arg(ends_.size()));
        QLabel* label = plainLabel(qt(scenario.network.label(link.from, link.to)) + " reopens at");
        label->setWordWrap(false);
        form->addRow(label, end);
        connect(end, &QSpinBox::valueChanged, this, &ReplanDialog::check);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Plan again", QDialogButtonBox::AcceptRole);
    fault_->setObjectName("Fault");
    fault_->setMinimumHeight(2 * fontMetrics().height());
    form->addRow(fault_);
    form->addRow(buttons);
    confirm_->setDefault(true);
    now_->selectAll();
    connect(now_, &QSpinBox::valueChanged, this, &ReplanDialog::check);
    connect(buttons, &QDialogButtonBox::accepted, this, &ReplanDialog::replan);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    check();
}

void ReplanDialog::check() {
    const Situation& situation = *inForce_->situation;
    const Time now = now_->time();
    QString fault = now < situation.now()
                        ? "The last decision was at " + clockText(situation.now()) + "; now cannot be earlier."
                        : "";
    for (std::size_t index = 0; index < ends_.size(); ++index) {
        const Disruption& was = situation.scenario().disruptions[index];
        const Time end = ends_[index]->time();
        if (end == was.end) continue;
        if (end < now || end <= was.start) fault = "A new end must be after the start, and no earlier than now.";
        if (now > was.end)
            fault = "The plan has trains on that line again from " + clockText(was.end) + ", so now cannot be later.";
    }
    fault_->setText(fault);
    confirm_->setEnabled(fault.isEmpty());
}

void ReplanDialog::replan() {
    std::vector<Disruption> disruptions = inForce_->situation->scenario().disruptions;
    for (std::size_t index = 0; index < ends_.size(); ++index) {
        // A new forecast replaces the old one together with its doubt.
        if (std::exchange(disruptions[index].end, ends_[index]->time()) != ends_[index]->time())
            disruptions[index].latestEnd.reset();
    }
    workbench_.document.replan(std::move(disruptions), PlanInForce{*inForce_->plan, now_->time()});
    if (workbench_.searcher.result() == nullptr) workbench_.searcher.start();
    accept();
}

}  // namespace turnback::ui
