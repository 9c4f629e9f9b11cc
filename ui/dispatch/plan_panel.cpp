#include "ui/dispatch/plan_panel.h"

#include <QTabWidget>

#include "ui/common/text.h"
#include "ui/dispatch/event_list.h"
#include "ui/dispatch/plan_figures.h"

namespace turnback::ui {

PlanPanel::PlanPanel(Workbench& workbench, QWidget* parent)
    : Panel("This plan", parent),
      workbench_(workbench),
      name_(new ElidedLabel),
      tabs_(new QTabWidget),
      measures_(new EventList("Measures", workbench)),
      conflicts_(new EventList("Conflicts", workbench)) {
    tabs_->setDocumentMode(true);
    tabs_->addTab(measures_, "Measures");
    tabs_->addTab(conflicts_, "Conflicts");
    addControl(name_, 1);
    addBody(new PlanFigures(workbench), 0);
    addBody(tabs_);
    connect(&workbench.selection, &Selection::planChanged, this, &PlanPanel::showName);
    connect(&workbench.selection, &Selection::reportChanged, this, &PlanPanel::showReport);
}

void PlanPanel::showName() {
    const PlanEntry* entry = workbench_.plans.find(workbench_.selection.plan());
    QString name = entry != nullptr ? entry->name : workbench_.selection.plan() ? "An earlier find" : "None yet";
    for (const Role role : entry != nullptr ? entry->roles : std::vector<Role>()) name += " · " + qt(nameOf(role));
    name_->setFullText(name);
}

void PlanPanel::showReport() {
    const PlanReport& report = *workbench_.selection.report();
    std::vector<ListedEvent> measures;
    for (const Measure& measure : report.measures) {
        measures.push_back(
            {measure.time, measure.train, measure.station, qt(measure.text), measure.kind == MeasureKind::KnockOn});
    }
    std::vector<ListedEvent> conflicts;
    for (const Conflict& conflict : report.conflicts)
        conflicts.push_back({conflict.time, conflict.culprit.train, conflict.station, qt(conflict.text)});
    tabs_->setTabText(tabs_->indexOf(measures_), QString("Measures (%1)").arg(measures.size()));
    tabs_->setTabText(tabs_->indexOf(conflicts_), QString("Conflicts (%1)").arg(conflicts.size()));
    measures_->setEvents(std::move(measures), workbench_.selection.plan()
                                                  ? "Every train runs as planned."
                                                  : "The selected plan's measures appear here.");
    conflicts_->setEvents(std::move(conflicts), "No rule is broken.");
}

}  // namespace turnback::ui
