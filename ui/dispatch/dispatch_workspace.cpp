#include "ui/dispatch/dispatch_workspace.h"

#include <algorithm>

#include "ui/diagram/diagram_panel.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/dispatch/plan_panel.h"
#include "ui/dispatch/shortlist_panel.h"
#include "ui/map/map_panel.h"
#include "ui/pareto/trade_off_panel.h"

namespace turnback::ui {
namespace {

QSplitter* split(QSplitter* splitter, const QString& name, QWidget* first, QWidget* second, const QList<int>& sizes) {
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setSizes(sizes);
    return splitter;
}

}  // namespace

DispatchWorkspace::DispatchWorkspace(Workbench& workbench, QWidget* parent) : QSplitter(parent) {
    auto* map = new MapPanel(workbench);
    QSplitter* overview = split(new QSplitter, "overview", map, new TradeOffPanel(workbench), {4400, 4900});
    QSplitter* views = split(new QSplitter(Qt::Vertical), "views", overview, new DiagramPanel(workbench), {3200, 3500});
    QSplitter* plans = split(new QSplitter(Qt::Vertical), "plans", new ShortlistPanel(workbench),
                             new PlanPanel(workbench), {1, 10000});
    split(this, "dispatch", views, plans, {9200, 4400});
    setContentsMargins(4, 2, 4, 0);

    connect(&map->view(), &MapView::linkClicked, this, [this, &workbench](LinkId link) {
        const std::vector<Disruption>& disruptions = workbench.document.scenario().disruptions;
        const auto found = std::ranges::find(disruptions, link, &Disruption::link);
        if (found == disruptions.end()) return DisruptionDialog::add(workbench, link, window());
        DisruptionDialog::edit(workbench, static_cast<std::size_t>(found - disruptions.begin()), window());
    });
}

}  // namespace turnback::ui
