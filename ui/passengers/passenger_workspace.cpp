#include "ui/passengers/passenger_workspace.h"

#include <QLayout>
#include <QSplitter>
#include <QTabWidget>

#include "ui/diagram/diagram_panel.h"
#include "ui/diagram/diagram_view.h"
#include "ui/map/map_view.h"
#include "ui/passengers/delay_pane.h"
#include "ui/passengers/flow_bar.h"
#include "ui/passengers/load_views.h"
#include "ui/passengers/pair_pane.h"
#include "ui/passengers/rules_pane.h"
#include "ui/passengers/settling_pane.h"
#include "ui/passengers/station_pane.h"
#include "ui/passengers/train_pane.h"

namespace turnback::ui {

PassengerWorkspace::PassengerWorkspace(Workbench& workbench) : desk_(new FlowDesk(workbench, this)) {
    auto* map = new LoadMapPanel(*desk_);
    auto* diagram = new DiagramPanel(workbench, "Load diagram", {});
    showLoadsIn(diagram->view(), *desk_);
    auto* tabs = new QTabWidget;
    tabs->setObjectName("Passenger tabs");
    tabs->setAccessibleName("Passenger figures");
    tabs->setDocumentMode(true);
    const int trainTab = tabs->addTab(new TrainPane(*desk_), "Train");
    const int stationTab = tabs->addTab(new StationPane(*desk_), "Station");
    tabs->addTab(new PairPane(*desk_), "Pairs");
    tabs->addTab(new DelayPane(*desk_), "Delay");
    tabs->addTab(new RulesPane(*desk_), "Rules");
    tabs->setTabToolTip(tabs->addTab(new SettlingPane(*desk_), "Rounds"),
                        "How passengers' choices settle from round to round: the convergence of the fixed point");

    QSplitter* top = split(Qt::Horizontal, "loads", map, framed(new FullestTrains(*desk_)), {4400, 3900});
    QSplitter* views = split(Qt::Vertical, "load views", top, diagram, {3500, 3200});
    stackIn(*this,
            {{new FlowBar(*desk_), 0}, {split(Qt::Horizontal, "passengers", views, framed(tabs), {8200, 5400}), 1}});
    layout()->setContentsMargins(4, 2, 4, 0);
    pictures_ = {&map->view(), &diagram->view(), tabs};

    connect(&workbench.selection, &Selection::focusChanged, tabs, [=, &selection = workbench.selection] {
        if (!selection.train().empty()) return tabs->setCurrentIndex(trainTab);
        if (selection.station()) tabs->setCurrentIndex(stationTab);
    });
}

}  // namespace turnback::ui
