#include "ui/stock/stock_workspace.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QScrollBar>
#include <QSplitter>
#include <QTabWidget>

#include "ui/common/widgets.h"
#include "ui/stock/duty_chart.h"
#include "ui/stock/stock_bar.h"
#include "ui/stock/stock_panes.h"

namespace turnback::ui {

StockWorkspace::StockWorkspace(Workbench& workbench) : desk_(new StockDesk(workbench, this)) {
    auto* scroll = new QScrollBar(Qt::Vertical);
    auto* chart = new DutyChart(*desk_, *scroll);
    auto* body = new QWidget;
    auto* sides = new QHBoxLayout(body);
    sides->setContentsMargins(0, 0, 0, 0);
    sides->setSpacing(0);
    sides->addWidget(chart, 1);
    sides->addWidget(scroll);
    auto* onlyChanged = new QCheckBox("Only changed");
    onlyChanged->setToolTip("Only the units that have a new or altered order");
    auto* wholeDay = new QAction("Whole day", this);
    auto* duties = new Panel("Duties");
    duties->addControl(new ElidedLabel("△ couples, ▽ uncouples; filled if changed. Underlined: runs coupled"), 1);
    duties->addControl(onlyChanged);
    duties->addControl(wholeDay);
    duties->addBody(body);
    connect(onlyChanged, &QCheckBox::toggled, chart, &DutyChart::setOnlyChanged);
    connect(wholeDay, &QAction::triggered, chart, &DutyChart::resetView);

    auto* tabs = new QTabWidget;
    tabs->setObjectName("Stock tabs");
    tabs->setAccessibleName("Stock figures");
    tabs->setDocumentMode(true);
    tabs->addTab(makeShuntingPane(*desk_), "Orders");
    tabs->addTab(makeCompositionPane(*desk_), "Trains");
    tabs->addTab(makeDepotPane(*desk_), "Depots");
    const int iterations = tabs->addTab(makeIterationPane(*desk_), "Iterations");
    connect(desk_, &StockDesk::studyChanged, tabs, [this, tabs, iterations] {
        const StockStudy* study = desk_->study().get();
        if (study != nullptr && study->bounds && study->kind == StockStudy::Kind::NewPlan)
            tabs->setCurrentIndex(iterations);
    });

    stackIn(*this,
            {{makeStockBar(*desk_), 0}, {split(Qt::Horizontal, "stock", duties, framed(tabs), {7900, 5700}), 1}});
    layout()->setContentsMargins(4, 2, 4, 0);
    pictures_ = {chart, tabs};
}

}  // namespace turnback::ui
