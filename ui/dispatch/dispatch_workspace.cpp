#include "ui/dispatch/dispatch_workspace.h"

#include <QActionGroup>
#include <QMenu>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

#include "ui/common/icons.h"
#include "ui/diagram/diagram_panel.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/compare_panel.h"
#include "ui/dispatch/concept_panel.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/dispatch/line_menu.h"
#include "ui/dispatch/plan_panel.h"
#include "ui/dispatch/plan_table.h"
#include "ui/dispatch/shortlist_panel.h"
#include "ui/dispatch/station_dialog.h"
#include "ui/dispatch/train_menu.h"
#include "ui/map/map_panel.h"
#include "ui/pareto/trade_off_panel.h"
#include "ui/strips/platform_view.h"
#include "ui/strips/strip_view.h"

namespace turnback::ui {
namespace {

enum View { ConceptView, TradeOffView, CompareView };

/// A hidden page must not keep the others from getting smaller, so the stack takes whatever room it is given.
QStackedWidget* stackOf(std::initializer_list<QWidget*> pages) {
    auto* stack = new QStackedWidget;
    for (QWidget* page : pages) stack->addWidget(page);
    stack->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack->setMinimumSize(300, 140);
    return stack;
}

/// Puts the panels in one place. Each has tabs to the others where its title would be, which saves a row.
QStackedWidget* tabbed(Panel* first, Panel* second) {
    QStackedWidget* stack = stackOf({first, second});
    for (Panel* panel : {first, second}) {
        auto* tabs = new QTabBar;
        tabs->setDrawBase(false);
        tabs->setUsesScrollButtons(false);
        tabs->addTab(first->accessibleName());
        tabs->addTab(second->accessibleName());
        panel->replaceTitle(tabs);
        QObject::connect(tabs, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
        QObject::connect(stack, &QStackedWidget::currentChanged, tabs, &QTabBar::setCurrentIndex);
    }
    return stack;
}

void connectMap(MapView& map, Workbench& workbench) {
    map.askAboutStretches();
    QObject::connect(&map, &MapView::stretchMarked, &map, [&map, &workbench](const StationPath& stretch, QPoint at) {
        makeStretchMenu(workbench, stretch, map.window())->popup(at);
    });
    QObject::connect(&map, &MapView::stationMenuWanted, &map, [&map, &workbench](StationId station, QPoint at) {
        makeStationMenu(workbench, station, map.window())->popup(at);
    });
    if (workbench.isExercise) return;
    QObject::connect(&map, &MapView::stationOpened, &map,
                     [&map, &workbench](StationId station) { editStation(workbench, station, map.window()); });
    QObject::connect(&map, &MapView::linkClicked, &map, [&map, &workbench](LinkId link) {
        const Scenario& scenario = workbench.document.scenario();
        const auto found = std::ranges::find(scenario.disruptions, link, &Disruption::link);
        if (found == scenario.disruptions.end())
            return DisruptionDialog::add(workbench, {scenario.network[link].from, scenario.network[link].to},
                                         map.window());
        DisruptionDialog::edit(workbench, static_cast<std::size_t>(found - scenario.disruptions.begin()), map.window());
    });
}

}  // namespace

DispatchWorkspace::DispatchWorkspace(Workbench& workbench, const DeskActions& actions, QWidget* parent)
    : QWidget(parent) {
    auto* enlarge = new QAction(iconOf("enlarge"), "Enlarge", this);
    enlarge->setToolTip("Large plots, the table of all plans, and limits (F7)");
    auto* map = new MapPanel(workbench);
    auto* conceptPanel = new ConceptPanel(workbench, actions);
    auto* tradeOffs = new TradeOffPanel(workbench);
    auto* comparison = new ComparePanel(workbench);
    auto* diagram = new DiagramPanel(workbench, "Time-distance diagram", {});
    auto* platforms = new PlatformPanel(workbench);
    QStackedWidget* top =
        stackOf({split(Qt::Horizontal, "map and concept", map, conceptPanel, {3700, 6500}),
                 split(Qt::Horizontal, "all plans", new PlanTable(workbench), tradeOffs, {4800, 5400}), comparison});
    QStackedWidget* timeViews = tabbed(diagram, platforms);
    QSplitter* bottom =
        split(Qt::Horizontal, "time and details", timeViews, framed(new PlanPanel(workbench)), {6100, 4100});
    QSplitter* choices = split(Qt::Vertical, "shortlist and trade-offs", new ShortlistPanel(workbench, actions.pin),
                               new TradeOffPanel(workbench, enlarge), {1, 1});
    choices->setStretchFactor(1, 1);
    stackIn(*this, {{split(Qt::Horizontal, "desk", split(Qt::Vertical, "desk rows", top, bottom, {4000, 2850}), choices,
                           {10300, 3300}),
                     1}});
    setContentsMargins(4, 2, 4, 0);
    pictures_ = {&map->view(),       &conceptPanel->strips(), &diagram->view(),
                 &platforms->view(), &tradeOffs->plots(),     comparison};

    auto* group = new QActionGroup(this);
    for (const QString& name : {QString("C&oncept"), QString("&Trade-offs"), QString("&Compare")}) {
        const auto view = static_cast<int>(viewChoices_.size());
        QAction* choice = viewChoices_.emplace_back(group->addAction(name));
        choice->setCheckable(true);
        choice->setChecked(view == ConceptView);
        choice->setShortcut(QKeySequence(QString("F%1").arg(6 + view)));
        connect(choice, &QAction::triggered, this, [=] {
            top->setCurrentIndex(view);
            enlarge->setText(view == TradeOffView ? "Back to the concept" : "Enlarge");
            diagram->view().setOverlaid(view == CompareView);
            if (view == CompareView) timeViews->setCurrentWidget(diagram);
        });
    }
    connect(enlarge, &QAction::triggered, this,
            [this, top] { viewChoices_[top->currentIndex() == TradeOffView ? ConceptView : TradeOffView]->trigger(); });
    // Whatever is refused or reported is about the concept, so that has to be in sight.
    const auto showConcept = [this] { viewChoices_[ConceptView]->trigger(); };
    connect(&workbench.editor, &DeskEditor::ordersFallShort, this, showConcept);
    connect(&workbench.document, &Document::opened, this, [this, showConcept, &workbench] {
        connect(&workbench.document, &Document::changed, this, showConcept, Qt::SingleShotConnection);
    });

    auto* trainMenu = new TrainMenu({}, workbench, this);
    trainMenu->setObjectName("Diagram menu");
    connect(&diagram->view(), &DiagramView::menuWanted, trainMenu, [trainMenu](QPoint at) { trainMenu->popup(at); });
    connectMap(map->view(), workbench);
}

}  // namespace turnback::ui
