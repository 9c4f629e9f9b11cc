#include "ui/dispatch/lock_pane.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QListWidget>
#include <QPushButton>

#include "engine/orders/sentences.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

QString banOf(MeasureKind kind) {
    switch (kind) {
        case MeasureKind::Bus:
            return "No buses";
        case MeasureKind::ExtraTrain:
            return "No extra trains";
        case MeasureKind::Reserve:
            return "No restarts by reserves";
        case MeasureKind::Turn:
            return "No turning";
        case MeasureKind::Divert:
            return "No diversions";
        case MeasureKind::ExtraStop:
            return "No extra stops";
        case MeasureKind::Hold:
            return "No holds for passengers";
        default:
            return "No cancelled departures";
    }
}

}  // namespace

LockPane::LockPane(Workbench& workbench, QWidget* parent) : QWidget(parent) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 6, 6, 6);
    grid->setVerticalSpacing(2);
    int cell = 0;
    for (const MeasureKind kind : kForbiddable) {
        auto* ban = new QCheckBox(banOf(kind));
        grid->addWidget(ban, cell / 2, cell % 2);
        ++cell;
        connect(ban, &QCheckBox::clicked, this,
                [&workbench, kind](bool on) { workbench.editor.setForbidden(kind, on); });
        connect(&workbench.document, &Document::changed, ban,
                [&workbench, ban, kind] { ban->setChecked(workbench.document.desk().forbidden.contains(kind)); });
    }

    auto* locks = new QListWidget;
    locks->setObjectName("Locks");
    locks->setWordWrap(true);
    locks->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    locks->setMinimumHeight(30);
    auto* unlock = new QPushButton("Unlock");
    unlock->setEnabled(false);
    auto* search = new QPushButton("Search from this plan");
    grid->addWidget(new ElidedLabel("Locked; lock an order, a measure, or a train from its menu"), cell / 2, 0, 1, 2);
    grid->addWidget(locks, cell / 2 + 1, 0, 1, 2);
    grid->addWidget(unlock, cell / 2 + 2, 0);
    grid->addWidget(search, cell / 2 + 2, 1);

    connect(locks, &QListWidget::currentRowChanged, unlock, [unlock](int row) { unlock->setEnabled(row >= 0); });
    connect(unlock, &QPushButton::clicked, this,
            [&workbench, locks] { workbench.editor.removeLock(static_cast<std::size_t>(locks->currentRow())); });
    connect(search, &QPushButton::clicked, this,
            [&workbench] { workbench.searcher.startFrom(workbench.selection.plan()); });
    const auto enableSearch = [&workbench, search] {
        search->setEnabled(workbench.searcher.canStart() && workbench.selection.plan());
    };
    connect(&workbench.searcher, &Searcher::runningChanged, search, enableSearch);
    connect(&workbench.selection, &Selection::planChanged, search, enableSearch);
    connect(&workbench.document, &Document::changed, locks, [&workbench, locks] {
        locks->clear();
        for (const Lock& lock : workbench.document.desk().locks) locks->addItem(qt(lock.label));
        for (const detail::Order& order : workbench.document.desk().lockedOrders)
            locks->addItem(qt(detail::sentenceOf(workbench.document.situation(), {}, order)));
    });
}

}  // namespace turnback::ui
