#include "ui/dispatch/plan_panel.h"

#include <QTabBar>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/dispatch/event_list.h"
#include "ui/dispatch/issuing.h"
#include "ui/dispatch/lock_pane.h"
#include "ui/dispatch/measure_pane.h"
#include "ui/dispatch/order_pane.h"
#include "ui/dispatch/train_table.h"

namespace turnback::ui {
namespace {

enum Tab { OrdersTab, MeasuresTab, TrainTab, ConflictsTab, LocksTab };

QString countedTitle(const QString& title, std::size_t count) {
    return count == 0 ? title : QString("%1 (%2)").arg(title).arg(count);
}

}  // namespace

PlanPanel::PlanPanel(Workbench& workbench) : workbench_(workbench), conflicts_(new EventList("Conflicts", workbench)) {
    setObjectName("This plan");
    setDocumentMode(true);
    addTab(new OrderPane(workbench), "Orders");
    addTab(new MeasurePane(workbench), "Work list");
    addTab(new TrainTable(workbench), "Train");
    addTab(conflicts_, "Conflicts");
    addTab(new LockPane(workbench), "Locks");
    if (!workbench.isExercise) addTab(makeLogPane(workbench), "Log");

    connect(&workbench.selection, &Selection::reportChanged, this, &PlanPanel::showReport);
    connect(&workbench.document, &Document::changed, this, [this] {
        const Desk& desk = workbench_.document.desk();
        setTabText(LocksTab,
                   countedTitle("Locks", desk.locks.size() + desk.lockedOrders.size() + desk.forbidden.size()));
    });
}

void PlanPanel::showReport() {
    const PlanReport& report = *workbench_.selection.report();
    std::vector<ListedEvent> conflicts;
    for (const Conflict& conflict : report.faults())
        conflicts.push_back({conflict.time, conflict.culprit.train, conflict.station, qt(conflict.text)});
    // The first tab follows the kind of plan, unless the user has gone on to another.
    const bool hasOrders = report.plan->madeFrom && !report.plan->madeFrom->orders.empty();
    if (workbench_.selection.plan() && std::exchange(hadOrders_, hasOrders) != hasOrders &&
        currentIndex() <= MeasuresTab)
        setCurrentIndex(hasOrders ? OrdersTab : MeasuresTab);
    setTabText(ConflictsTab, countedTitle("Conflicts", conflicts.size()));
    tabBar()->setTabTextColor(ConflictsTab, conflicts.empty() ? QColor() : Theme::of(palette()).danger);
    conflicts_->setEvents(std::move(conflicts), "No rule is broken.");
}

}  // namespace turnback::ui
