#include "ui/dispatch/plan_panel.h"

#include <QTabBar>
#include <QTabWidget>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/dispatch/desk_actions.h"
#include "ui/dispatch/event_list.h"
#include "ui/dispatch/lock_pane.h"
#include "ui/dispatch/measure_pane.h"
#include "ui/dispatch/order_pane.h"
#include "ui/dispatch/plan_figures.h"
#include "ui/dispatch/plan_notes.h"
#include "ui/dispatch/train_table.h"

namespace turnback::ui {
namespace {

enum Tab { OrdersTab, MeasuresTab, TrainTab, ConflictsTab, LocksTab };

}  // namespace

PlanPanel::PlanPanel(Workbench& workbench, const DeskActions& actions, QWidget* parent)
    : Panel("This plan", parent),
      workbench_(workbench),
      name_(new ElidedLabel),
      origin_(plainLabel({})),
      tabs_(new QTabWidget),
      conflicts_(new EventList("Conflicts", workbench)) {
    tabs_->setObjectName("This plan");
    tabs_->setDocumentMode(true);
    tabs_->addTab(new OrderPane(workbench), "Orders");
    tabs_->addTab(new MeasurePane(workbench), "Work list");
    tabs_->addTab(new TrainTable(workbench), "Train");
    tabs_->addTab(conflicts_, "Conflicts");
    tabs_->addTab(new LockPane(workbench), "Locks");
    addControl(name_, 1);
    QWidget* resolve = addControl(actions.resolve);
    addControl(actions.pin);
    origin_->setContentsMargins(8, 0, 4, 2);
    origin_->hide();
    addBody(origin_, 0);
    addBody(new PlanFigures(workbench), 0);
    addBody(new PlanNotes(workbench), 0);
    addBody(tabs_);

    resolve->hide();
    connect(actions.resolve, &QAction::enabledChanged, resolve, &QWidget::setVisible);
    connect(&workbench.selection, &Selection::planChanged, this, &PlanPanel::showName);
    connect(&workbench.selection, &Selection::reportChanged, this, &PlanPanel::showReport);
    connect(&workbench.document, &Document::changed, this, [this] {
        const Desk& desk = workbench_.document.desk();
        tabs_->setTabText(
            LocksTab, QString("Locks (%1)").arg(desk.locks.size() + desk.lockedOrders.size() + desk.forbidden.size()));
    });
}

void PlanPanel::showName() {
    const PlanEntry* entry = workbench_.plans.find(workbench_.selection.plan());
    origin_->setVisible(entry != nullptr && entry->isPrepared);
    if (entry == nullptr) return name_->setFullText(workbench_.selection.plan() ? "An earlier find" : "None yet");
    origin_->setText(entry->note + " The shortlist has what the search has made of it.");
    name_->setFullText(entry->note.isEmpty() || entry->isPrepared ? entry->title()
                                                                  : entry->title() + " · " + entry->note.simplified());
}

void PlanPanel::showReport() {
    const PlanReport& report = *workbench_.selection.report();
    std::vector<ListedEvent> conflicts;
    for (const Conflict& conflict : report.faults())
        conflicts.push_back({conflict.time, conflict.culprit.train, conflict.station, qt(conflict.text)});
    // The first tab follows the kind of plan, unless the user has gone on to another.
    const bool hasOrders = report.plan->madeFrom.has_value();
    if (workbench_.selection.plan() && std::exchange(hadOrders_, hasOrders) != hasOrders &&
        tabs_->currentIndex() <= MeasuresTab)
        tabs_->setCurrentIndex(hasOrders ? OrdersTab : MeasuresTab);
    tabs_->setTabText(ConflictsTab, QString("Conflicts (%1)").arg(conflicts.size()));
    tabs_->tabBar()->setTabTextColor(ConflictsTab, conflicts.empty() ? QColor() : Theme::of(palette()).danger);
    conflicts_->setEvents(std::move(conflicts), "No rule is broken.");
}

}  // namespace turnback::ui
