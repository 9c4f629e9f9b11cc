#include "ui/dispatch/concept_panel.h"

#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

#include "ui/dispatch/desk_actions.h"
#include "ui/dispatch/line_menu.h"
#include "ui/dispatch/plan_figures.h"
#include "ui/dispatch/plan_notes.h"
#include "ui/dispatch/station_dialog.h"
#include "ui/document/incident_log.h"
#include "ui/strips/strip_view.h"

namespace turnback::ui {

ConceptPanel::ConceptPanel(Workbench& workbench, const DeskActions& actions)
    : Panel("Concept"),
      workbench_(workbench),
      name_(new ElidedLabel),
      origin_(plainLabel({})),
      newer_(makeButton("Show the better one", this, [this] { workbench_.selection.selectRole(Role::Balanced); })),
      strips_(new StripView(workbench)) {
    name_->setObjectName("Plan name");
    newer_->setToolTip("The search has a newer recommendation. What you are reading stays until you ask for it.");
    newer_->hide();
    addControl(name_, 1);
    addControl(newer_);
    QWidget* resolve = addControl(actions.resolve);
    if (!workbench.isExercise) {
        addControl(actions.print);
        addControl(actions.issue)->setFont(scaledFont(font(), 1, true));
    }
    origin_->setContentsMargins(8, 0, 4, 2);
    origin_->hide();
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(strips_);
    addBody(origin_, 0);
    addBody(new PlanFigures(workbench), 0);
    addBody(scroll);
    addBody(new PlanNotes(workbench), 0);

    resolve->hide();
    connect(actions.resolve, &QAction::enabledChanged, resolve, &QWidget::setVisible);
    connect(&workbench.selection, &Selection::planChanged, this, &ConceptPanel::showName);
    connect(&workbench.plans, &PlanList::changed, this, &ConceptPanel::showName);
    connect(strips_, &StripView::reached, scroll, [scroll](const QRectF& box) {
        scroll->ensureVisible(0, qRound(box.center().y()), 0, qRound(box.height() / 2));
    });
    connectStrips();
}

void ConceptPanel::connectStrips() {
    connect(strips_, &StripView::turnWanted, this, [this](const detail::LineAccount& account, StationId station) {
        turnLineAt(workbench_, account, station);
    });
    connect(strips_, &StripView::menuWanted, this,
            [this](const Strip& strip, std::optional<StationId> station, QPoint at) {
                (strip.account ? makeLineMenu(workbench_, *strip.account, station, window())
                               : makeServiceMenu(workbench_, *strip.service, window()))
                    ->popup(at);
            });
    if (!workbench_.isExercise)
        connect(strips_, &StripView::stationOpened, this,
                [this](StationId station) { editStation(workbench_, station, window()); });
}

void ConceptPanel::showName() {
    const PlanPointer& plan = workbench_.selection.plan();
    const PlanEntry* entry = workbench_.plans.find(plan);
    const PlanEntry* recommended = workbench_.plans.find(Role::Balanced);
    newer_->setVisible(workbench_.searcher.hasLiveResult() && entry != nullptr && !entry->kept &&
                       entry->roles.empty() && recommended != nullptr);
    origin_->setVisible(entry != nullptr && entry->isPrepared);
    if (entry == nullptr) {
        const bool canChoose = !workbench_.plans.entries().empty();
        return name_->setFullText(plan ? "An earlier find" : canChoose ? "None is selected" : "");
    }
    origin_->setText(entry->note + " The shortlist has what the search has made of it.");
    const QString status = issueStatusOf(workbench_.document.desk(), plan);
    QStringList parts{status.isEmpty() ? entry->title() : entry->name, status,
                      entry->isPrepared ? "" : entry->note.simplified()};
    parts.removeAll("");
    name_->setFullText(parts.join(" · "));
}

}  // namespace turnback::ui
