#include "ui/pareto/trade_off_panel.h"

#include <QGridLayout>
#include <QStackedWidget>

#include "ui/common/theme.h"
#include "ui/pareto/cube_view.h"
#include "ui/pareto/floor_label.h"
#include "ui/pareto/limit_sliders.h"
#include "ui/pareto/projection_view.h"

namespace turnback::ui {
namespace {

QString nextStep(const Workbench& workbench) {
    if (workbench.searcher.isRunning()) return "Searching…";
    if (!workbench.searcher.isAllowed)
        return "The engine makes no suggestions in this exercise. Drag a line's turning point, or right-click it.";
    if (!workbench.document.isOpen() || workbench.document.scenario().disruptions.empty())
        return "The plans for a disruption appear here.";
    return "Press Find plans to search.";
}

}  // namespace

TradeOffPanel::TradeOffPanel(Workbench& workbench, QAction* enlarge) : Panel("Trade-offs"), plots_(new QWidget) {
    using enum Objective;
    plots_->setAccessibleName("Trade-offs");
    auto* grid = new QGridLayout(plots_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(0);
    grid->addWidget(new ProjectionView(workbench, OperatingCost, PassengerCost, Deviation), 0, 0);
    grid->addWidget(new ProjectionView(workbench, Deviation, PassengerCost, OperatingCost), 0, 1);
    grid->addWidget(new ProjectionView(workbench, OperatingCost, Deviation, PassengerCost), 1, 0);
    grid->addWidget(new CubeView(workbench), 1, 1);

    QLabel* hint = plainLabel({});
    hint->setAlignment(Qt::AlignCenter);
    auto* pages = new QStackedWidget;
    pages->addWidget(hint);
    pages->addWidget(plots_);
    addControl(enlarge != nullptr ? new ElidedLabel : makeFloorLabel(workbench), 1);
    if (enlarge != nullptr) addControl(enlarge);
    addBody(pages);
    QLabel* key = plainLabel(
        "A dot is a plan, against normal service; lower left is better. Its colour is the third figure, from blue "
        "(low) to yellow (high).");
    key->setFont(scaledFont(font(), 0.85));
    key->setContentsMargins(8, 0, 4, 2);
    addBody(key, 0);
    QWidget* limits = enlarge != nullptr ? new QWidget : new LimitSliders(workbench);
    addBody(limits, 0);

    const auto refresh = [&workbench, hint, pages, key, limits] {
        for (QWidget* part : {static_cast<QWidget*>(key), limits}) part->setVisible(!workbench.plans.entries().empty());
        hint->setText(nextStep(workbench));
        pages->setCurrentIndex(workbench.plans.entries().empty() ? 0 : 1);
    };
    connect(&workbench.plans, &PlanList::changed, this, refresh);
    connect(&workbench.searcher, &Searcher::runningChanged, this, refresh);
}

}  // namespace turnback::ui
