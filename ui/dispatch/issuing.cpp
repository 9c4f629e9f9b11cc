#include "ui/dispatch/issuing.h"

#include <QDateTime>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

#include "engine/model/stretch.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {

void offerToIssue(Workbench& workbench, QWidget* window) {
    const std::shared_ptr<const PlanReport> report = workbench.selection.report();
    const Situation& situation = *report->situation;
    if (!report->conflicts.empty())
        return workbench.editor.refuse("This plan cannot be issued, since it breaks a rule: " +
                                       qt(report->conflicts.front().text) + ". Resolve its conflicts first.");
    workbench.selection.holdPlan(report->plan);
    const Desk& desk = workbench.document.desk();
    const QString title = QString("Issue version %1").arg(lastVersionOf(desk) + 1);
    auto* dialog = new QDialog(window);
    dialog->setWindowTitle(title);
    dialog->setMinimumWidth(560);
    QLabel* heading = plainLabel(
        QString("As of %1: %2").arg(clockText(situation.now()), qt(detail::describeDisruptions(situation.scenario()))));
    heading->setFont(scaledFont(dialog->font(), 1, true));
    QLabel* orders = plainLabel(ordersToIssue(desk, situation, *report->plan).join('\n'));
    orders->setObjectName("Orders to issue");
    QStringList caveats{"Crews are not checked."};
    if (!report->breaches.empty())
        caveats.prepend("It is not runnable as it is: " + qt(report->breaches.front().text) + ".");
    for (const detail::Assumption& assumption : report->assumptions) caveats << qt(assumption.text);
    caveats << qt(report->setsAtNight);
    QLabel* assumptions = plainLabel(caveats.join(' ').trimmed());
    assumptions->setFont(scaledFont(dialog->font(), 0.9, !report->breaches.empty()));
    auto* remark = new QLineEdit;
    remark->setObjectName("Remark");
    remark->setPlaceholderText("A remark for the log, if you like");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* confirm = buttons->addButton(title, QDialogButtonBox::AcceptRole);
    auto* column = new QVBoxLayout(dialog);
    column->setSpacing(10);
    for (QWidget* part : std::initializer_list<QWidget*>{heading, orders, assumptions, remark, buttons})
        column->addWidget(part);
    confirm->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [&workbench, dialog, remark] {
        workbench.editor.issue(remark->text());
        dialog->accept();
    });
    openDialog(dialog);
}

QWidget* makeLogPane(Workbench& workbench) {
    QListWidget* list = makeSentenceList("Log of the incident");
    list->setAlternatingRowColors(true);
    QObject::connect(&workbench.document, &Document::changed, list, [&workbench, list] {
        list->clear();
        for (const auto& [time, recorded, version, text] : workbench.document.desk().log) {
            auto* item = new QListWidgetItem(clockText(time) + "  " + qt(text));
            item->setToolTip(
                "Recorded on " +
                QDateTime::fromString(qt(recorded), Qt::ISODate).toLocalTime().toString("d MMM yyyy, HH:mm:ss"));
            item->setData(Qt::UserRole, version);
            list->insertItem(0, item);
        }
        if (list->count() == 0)
            list->addItem("Nothing has been issued yet. Issue records the concept here, with its time and version.");
    });
    QObject::connect(list, &QListWidget::itemClicked, list, [&workbench](const QListWidgetItem* item) {
        const std::vector<KeptPlan>& plans = workbench.document.desk().plans;
        const auto kept = std::ranges::find(plans, item->data(Qt::UserRole).toInt(), &KeptPlan::version);
        if (kept != plans.end() && kept->version > 0) workbench.selection.selectPlan(kept->plan);
    });
    return list;
}

}  // namespace turnback::ui
