#include "ui/dispatch/dispatch_workspace.h"

#include <algorithm>

#include <QActionGroup>
#include <QSplitter>
#include <QStackedWidget>

#include "ui/diagram/diagram_panel.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/compare_panel.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/dispatch/plan_panel.h"
#include "ui/dispatch/plan_table.h"
#include "ui/dispatch/shortlist_panel.h"
#include "ui/dispatch/station_dialog.h"
#include "ui/dispatch/train_menu.h"
#include "ui/map/map_panel.h"
#include "ui/pareto/trade_off_panel.h"

namespace turnback::ui {
namespace {

QStackedWidget* stack(QWidget* first, QWidget* second) {
    auto* pages = new QStackedWidget;
    pages->addWidget(first);
    pages->addWidget(second);
    return pages;
}

}  // namespace

DispatchWorkspace::DispatchWorkspace(Workbench& workbench, const DeskActions& actions, QWidget* parent)
    : QWidget(parent) {
    auto* map = new MapPanel(workbench);
    auto* tradeOffs = new TradeOffPanel(workbench);
    auto* diagram =
        new DiagramPanel(workbench, "Time-distance diagram", "Drag a train to hold it; right-click for more");
    auto* comparison = new ComparePanel(workbench);
    QStackedWidget* mapOrTable = stack(map, new PlanTable(workbench));
    QStackedWidget* top = stack(split(Qt::Horizontal, "overview", mapOrTable, tradeOffs, {4500, 4700}), comparison);
    QSplitter* views = split(Qt::Vertical, "views", top, diagram, {3500, 3400});
    QSplitter* plans =
        split(Qt::Vertical, "plans", new ShortlistPanel(workbench), new PlanPanel(workbench, actions), {1, 10000});
    stackIn(*this, {{split(Qt::Horizontal, "dispatch", views, plans, {9200, 4400}), 1}});
    setContentsMargins(4, 2, 4, 0);
    pictures_ = {&map->view(), &diagram->view(), &tradeOffs->plots(), comparison};

    auto* group = new QActionGroup(this);
    for (const QString& name : {QString("&Map"), QString("&Table"), QString("&Compare")}) {
        const auto index = static_cast<int>(viewChoices_.size());
        QAction* choice = viewChoices_.emplace_back(group->addAction(name));
        choice->setCheckable(true);
        choice->setChecked(index == 0);
        choice->setShortcut(QKeySequence(QString("F%1").arg(6 + index)));
        connect(choice, &QAction::triggered, this, [=] {
            mapOrTable->setCurrentIndex(index == 1 ? 1 : 0);
            top->setCurrentIndex(index == 2 ? 1 : 0);
            diagram->view().setOverlaid(index == 2);
        });
    }

    auto* trainMenu = new TrainMenu({}, workbench, this);
    trainMenu->setObjectName("Diagram menu");
    connect(&diagram->view(), &DiagramView::menuWanted, trainMenu, [trainMenu](QPoint at) { trainMenu->popup(at); });
    if (workbench.isExercise) return;
    connect(&map->view(), &MapView::stationOpened, this,
            [this, &workbench](StationId station) { editStation(workbench, station, window()); });
    connect(&map->view(), &MapView::linkClicked, this, [this, &workbench](LinkId link) {
        const std::vector<Disruption>& disruptions = workbench.document.scenario().disruptions;
        const auto found = std::ranges::find(disruptions, link, &Disruption::link);
        if (found == disruptions.end()) return DisruptionDialog::add(workbench, link, window());
        DisruptionDialog::edit(workbench, static_cast<std::size_t>(found - disruptions.begin()), window());
    });
}

}  // namespace turnback::ui
