#include "ui/dispatch/train_table.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QCompleter>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QTableWidget>
#include <QToolButton>

#include "engine/rules/running_times.h"
#include "ui/common/tables.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/dispatch/train_menu.h"

namespace turnback::ui {
namespace {

QString stationText(const Situation& situation, const Train& train, std::size_t index) {
    const Call& call = train.calls[index];
    QString name = qt(situation.network()[call.station].label());
    if (!call.stop) name += " (passes)";
    if (index == train.legCount() && train.original && situation.endsShort(train)) name += " (ends)";
    if (index == 0 && call.plannedCall > 0U) name += " (starts)";
    return name;
}

QString latenessText(const Situation& situation, const Train& train, std::size_t index) {
    if (situation.plannedCallOf(train, index) == nullptr) return train.original ? "detour" : "";
    const Seconds late = latenessAt(situation, train, index);
    return late > Seconds(0) ? qt(formatSpan(late)) : QString();
}

}  // namespace

TrainTable::TrainTable(Workbench& workbench, QWidget* parent)
    : QWidget(parent),
      workbench_(workbench),
      train_(new QComboBox),
      change_(new QToolButton),
      calls_(makeTable("Calls")) {
    train_->setObjectName("Find a train");
    train_->setEditable(true);
    train_->setInsertPolicy(QComboBox::NoInsert);
    train_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    train_->lineEdit()->setPlaceholderText("Click a train in the diagram, or type its number");
    train_->completer()->setFilterMode(Qt::MatchContains);
    train_->completer()->setCompletionMode(QCompleter::PopupCompletion);
    auto* menu = new TrainMenu({}, workbench, this);
    change_->setText("Change ");
    change_->setPopupMode(QToolButton::InstantPopup);
    change_->setMenu(menu);
    auto* top = new QHBoxLayout;
    top->setContentsMargins(6, 4, 6, 4);
    top->setSpacing(6);
    top->addWidget(train_, 1);
    top->addWidget(change_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(calls_);

    calls_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(calls_, &QWidget::customContextMenuRequested, this,
            [this, menu](QPoint at) { menu->popup(calls_->viewport()->mapToGlobal(at)); });
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        menu->addSeparator();
        menu->addActions(calls_->actions());
    });
    connect(calls_, &QTableWidget::currentCellChanged, this, [this](int index) {
        if (index < 0 || choosing_) return;
        const QScopedValueRollback choosing(choosing_, true);
        const Row& row = rows_.at(static_cast<std::size_t>(index));
        workbench_.selection.focusOn(row.train, row.station, row.time);
    });
    connect(train_, &QComboBox::activated, this, [this](int index) {
        const Train& train = workbench_.document.scenario().trains[TrainId(static_cast<std::size_t>(index))];
        workbench_.selection.focusOn(train.name, std::nullopt, train.calls[train.calls.size() / 2].departure);
    });
    connect(&workbench.document, &Document::railwayChanged, this, &TrainTable::listTrains);
    for (const auto signal : {&Selection::reportChanged, &Selection::focusChanged})
        connect(&workbench.selection, signal, this, &TrainTable::refresh);
}

void TrainTable::listTrains() {
    QStringList labels;
    for (const Train& train : workbench_.document.scenario().trains)
        labels << qt(workbench_.document.situation().label(train));
    train_->clear();
    train_->addItems(labels);
}

void TrainTable::refresh() {
    if (choosing_) return;
    const QScopedValueRollback choosing(choosing_, true);
    const Selection& selection = workbench_.selection;
    const PlanReport& report = *selection.report();
    resetTable(*calls_, {"Station", "Arrives", "Leaves", "Late", "On board"}, 0);
    rows_.clear();
    const Train* shown = report.situation->findPlanned(selection.train());
    for (std::size_t index = 0; index < report.timetable.size(); ++index) {
        if (!selection.includes(*report.timetable[index])) continue;
        shown = report.timetable[index];
        addCalls(*shown, report.score ? &report.loads[index] : nullptr);
    }
    if (shown != nullptr && rows_.empty()) {
        addRow(*calls_, {"Cancelled"}, 1);
        rows_.push_back({shown->name, shown->calls.front().station, shown->calls.front().departure});
    }
    change_->setEnabled(shown != nullptr);
    if (!train_->hasFocus()) train_->setEditText(shown != nullptr ? qt(report.situation->label(*shown)) : QString());
    const auto current = std::ranges::find_if(
        rows_, [&](const Row& row) { return row.train == selection.train() && row.station == selection.station(); });
    if (current != rows_.end()) calls_->setCurrentCell(static_cast<int>(current - rows_.begin()), 0);
}

void TrainTable::addCalls(const Train& train, const std::vector<double>* loads) {
    const Situation& situation = *workbench_.selection.report()->situation;
    for (std::size_t index = 0; index < train.calls.size(); ++index) {
        const Call& call = train.calls[index];
        const bool isLast = index == train.legCount();
        const QString onBoard =
            isLast || loads == nullptr ? "" : countText((*loads)[index]) + " / " + countText(train.capacityOn(index));
        const int row =
            addRow(*calls_,
                   {stationText(situation, train, index), index > 0 ? clockText(call.arrival) : "",
                    isLast ? "" : clockText(call.departure), latenessText(situation, train, index), onBoard},
                   1);
        for (int column = 0; column < calls_->columnCount() && index < situation.firstOpenCall(train); ++column) {
            calls_->item(row, column)->setForeground(Theme::of(palette()).rail);
        }
        rows_.push_back({train.name, call.station, call.departure});
    }
}

}  // namespace turnback::ui
